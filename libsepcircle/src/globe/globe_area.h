/// Polygons on the globe.
#pragma once

#include "geometry/area.h"
#include "globe/earth.h"

namespace sepcircle {

/// Appends a ring's edges but for the seams that world layers have along the antimeridian and round a pole.
void append_ring_on_globe(const Ring& ring, FeatureId feature, double clearance,
                          std::vector<Segment>& segments);

/// Tells which polygon holds a place that is not within a thousandth of an edge's length, or five metres, of
/// an outline.
///
/// An edge takes the short way round, so a ring may cross the antimeridian. One that goes right round the
/// Earth holds the nearer pole.
class GlobeArea {
 public:
  GlobeArea(const Earth& earth, std::vector<Area::Part> parts);
  GlobeArea(const Earth& earth, std::span<const Polygon> polygons);

  [[nodiscard]] std::optional<FeatureId> feature_at(const Point& place,
                                                    std::span<const FeatureId> ignored = {}) const;

 private:
  Area area_;  // In the plane of longitude and latitude, unrolled.
};

}  // namespace sepcircle
