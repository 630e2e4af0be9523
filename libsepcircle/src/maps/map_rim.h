/// The rim of a world map: the meridian at which its projection is cut, and which it shows on both sides.
#pragma once

#include <optional>

#include "maps/crs.h"
#include "shapes/row_geometry.h"

namespace sepcircle {

class MapRim {
 public:
  /// Returns nothing unless the CRS lays the whole equator out from side to side. It must outlive the rim.
  static std::optional<MapRim> of(const Crs& crs);

  /// Returns whether a place on the map is within so many degrees of longitude of it, or is off the map.
  [[nodiscard]] bool is_near_any(std::vector<Point> places, double degrees) const;
  [[nodiscard]] bool is_antimeridian() const { return middle_ == 0; }

  /// Cuts the polygons that cross the rim, and lets a line run on past it. The geometry is on the map, with
  /// its area on the left of each ring. `degrees` are its vertices before they were projected, or none.
  /// Returns false if a vertex cannot be placed on the Earth.
  [[nodiscard]] bool mend(RowGeometry& geometry, std::span<const Point> degrees) const;

 private:
  MapRim(const Crs& crs, double middle) : crs_{&crs}, middle_{middle} {}

  [[nodiscard]] std::vector<Point> located(std::span<const Point> images,
                                           std::span<const Point> degrees) const;
  void project(std::span<Point> locations) const;
  void run_past(Line& line, std::vector<Point> locations) const;
  [[nodiscard]] MultiPolygon cut(Polygon locations) const;

  const Crs* crs_;
  double middle_;  // The longitude in the middle of the map. Those of locations count from it.
};

}  // namespace sepcircle
