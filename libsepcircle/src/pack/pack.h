/// Packs polygons in the plane.
#pragma once

#include "plane/plane.h"
#include "sepcircle/disjoint.h"

namespace sepcircle::pack {

/// `obstacles` may be null.
std::vector<Circle> pack_in_plane(std::span<const Polygon> polygons, const Plane* obstacles,
                                  const PackOptions& options);

/// The radii that the options allow. Where there is a greatest, circles of that are packed first.
inline double smallest_radius(const PackOptions& options) {
  return options.radius > 0 ? options.radius : options.min_radius;
}
inline double largest_radius(const PackOptions& options) {
  return options.radius > 0 ? options.radius : options.max_radius;
}

}  // namespace sepcircle::pack
