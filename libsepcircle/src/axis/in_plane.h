/// The axes of polygons in the plane, and that of the ground between obstacles.
#pragma once

#include "axis/axis.h"
#include "plane/plane.h"
#include "sepcircle/axis.h"

namespace sepcircle::axis {

using VisitAxis = std::function<void(const Axis&)>;

/// The vertices that stand for arcs, among those of the polygons and of the obstacles.
struct DrawnWalls {
  const DrawnVertices& outline;
  const DrawnVertices& obstacles;

  [[nodiscard]] bool is_empty() const { return outline.is_empty() && obstacles.is_empty(); }
  [[nodiscard]] double relative_error(FeatureId feature, const Point& from, const Point& to) const {
    return (feature == within_outline ? outline : obstacles).relative_error(from, to);
  }
};

/// Visits an axis for each polygon that has area. `obstacles` may be null.
void for_each_axis(std::span<const Polygon> polygons, const Plane* obstacles, const DrawnWalls& drawn,
                   const AxisOptions& options, const VisitAxis& visit);

std::vector<Neck> passages_in_plane(const Plane& obstacles, const DrawnVertices& drawn, double below);

}  // namespace sepcircle::axis
