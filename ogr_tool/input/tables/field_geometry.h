/// A geometry from the text of a row's values.
#pragma once

#include "adapters/ogr_geometry.h"
#include "input/tables/coordinates.h"

namespace sepcircle::tool {

bool starts_as_wkt(std::string_view text);
/// Returns whether it starts as WKT, EWKT, GeoJSON or hexadecimal WKB does.
bool looks_like_geometry(std::string_view text);

struct CellGeometry {
  Geometry geometry{};
  int srid = 0;  ///< The EPSG code that the text states, if it states one.
};

/// `geometry_from_text` and `point_from` give nothing for a missing value, and set `fault` if there is text
/// that cannot be read.
CellGeometry geometry_from_text(std::string_view text, std::string& fault);

/// A layer has one CRS, so the zones or SRIDs that its rows name must agree.
class OneZone {
 public:
  /// Throws std::runtime_error if the zone is not that of the rows before. An empty one, or an SRID of 0, is
  /// none.
  void check(const std::string& zone, std::string_view layer);
  void check(int srid, std::string_view layer) {
    check(srid == 0 ? "" : "SRID " + std::to_string(srid), layer);
  }

 private:
  std::string first_;
};

struct CoordinateText {
  std::string_view column;
  std::string_view value;
};

Geometry point_from(const CoordinateText& x, const CoordinateText& y, bool is_in_degrees,
                    const NumberStyle& style, std::string& fault);

}  // namespace sepcircle::tool
