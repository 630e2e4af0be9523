/// Polygons with geodesic edges, and which of them holds a location.
#pragma once

#include "geometry/area.h"
#include "globe/geodesy/earth.h"

namespace sepcircle::globe {

/// An edge takes the short way round, so a ring may cross the antimeridian. A ring holds the side that has
/// neither pole; if it goes right round the Earth's axis, the smaller side. Along a pole it runs as written.
class GeodesicArea {
 public:
  GeodesicArea(const Earth& earth, std::span<const Area::Part> parts);

  /// Returns the least feature whose polygon holds the location, passing over the sorted `ignored`. Within
  /// the rounding error of an outline the answer may go either way, but of two polygons that share the edge,
  /// just one holds the location.
  [[nodiscard]] std::optional<FeatureId> feature_at(const Point& location,
                                                    std::span<const FeatureId> ignored = {}) const;
  [[nodiscard]] bool holds(const Point& location) const { return feature_at(location).has_value(); }
  /// Returns whether one polygon surely holds all within `radius` of a location. It says no when in doubt.
  [[nodiscard]] bool covers(const Point& location, double radius) const;

 private:
  /// An edge spans the longitudes from the west end's up to the east end's, which lie in [-180, 180). An edge
  /// along a meridian spans none.
  struct Edge {
    Point west;
    Point east;

    [[nodiscard]] Box bounds() const;
  };

  /// A part holds a location if the meridian from there over the north pole crosses an odd number of edges.
  struct Part {
    FeatureId feature = 0;
    std::vector<Edge> edges{};
    bool is_odd_at_pole = false;  // Counts an edge that runs all along the north pole.
    Box bounds{};
    std::optional<PackedTree> tree{};
  };

  void add(const Polygon& polygon, FeatureId feature);
  void add_ring(const Ring& ring, Part& part) const;
  /// Visits at least the edges whose bounds meet the box.
  template <class Visit>
  static void visit_edges(const Part& part, const Box& box, const Visit& visit);
  [[nodiscard]] bool passes_north_of(const Edge& edge, const Point& location) const;
  [[nodiscard]] bool holds(const Part& part, const Point& location) const;

  Earth earth_;
  std::vector<Part> parts_;
  PackedTree tree_;
};

inline Point antipode_of(const Point& location) {
  return {location.x + (location.x > 0 ? -180 : 180), -location.y};
}

/// Returns a middle for a chart of the area, in the direction `towards` if it can. Its antipode is drawn at
/// infinity, and so must lie outside the area. Returns nothing if the area leaves too little of the Earth.
std::optional<Point> chart_middle_for(const Earth& earth, const Vector3& towards, const GeodesicArea& area);

}  // namespace sepcircle::globe
