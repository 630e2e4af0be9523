/// The slivers of plane/slivers.h, on the globe.
#pragma once

#include "geometry/drawn_vertices.h"
#include "globe/globe.h"

namespace sepcircle::globe {

inline bool is_in_sliver(const Globe& globe, const DrawnVertices& drawn, const Point& place) {
  const auto nearest = globe.obstacles().nearest({globe.earth(), place}, infinity);
  if (!nearest) return false;
  const Geodesic& edge = globe.obstacles()[nearest->id];
  return nearest->closest.distance < edge.chord() * drawn.relative_error(edge.a.degrees, edge.b.degrees);
}

}  // namespace sepcircle::globe
