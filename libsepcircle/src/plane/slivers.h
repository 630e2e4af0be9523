/// An arc that is drawn has slivers between its chords and its tangents.
#pragma once

#include "plane/plane.h"
#include "walk/nearest.h"

namespace sepcircle {

/// Returns whether the place is as near to the nearest drawn edge as its true arc may be.
inline bool is_in_sliver(const Plane& plane, const DrawnVertices& drawn, const Point& place) {
  const std::optional<Nearest> nearest = nearest_obstacle({&plane.obstacles()}, Seed::at(place));
  if (!nearest) return false;
  const Segment& edge = plane.obstacles()[nearest->site.slot()];
  const Point foot = nearest_to_zero(edge.a - place, edge.b - place);
  const Point step = edge.b - edge.a;
  return portable_hypot(foot.x, foot.y) <
         portable_hypot(step.x, step.y) * drawn.relative_error(edge.a, edge.b);
}

}  // namespace sepcircle
