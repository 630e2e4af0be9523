/// Packs polygons in the plane.
#pragma once

#include "plane/plane.h"
#include "sepcircle/disjoint.h"

namespace sepcircle::pack {

/// `obstacles` may be null. The circles keep the spacing from the `earlier` ones too. Each attempt makes
/// other random choices.
std::vector<Circle> pack_in_plane(std::span<const Polygon> polygons, const Plane* obstacles,
                                  const PackOptions& options, std::span<const Circle> earlier,
                                  std::size_t attempt);

/// Returns the radii of the circles that are arranged before the gaps are filled, from the largest down.
std::vector<double> arranged_radii(const PackOptions& options);

/// The gaps are filled last, with the largest circles in this range that fit.
Range filling_radii(const PackOptions& options);

inline double smallest_radius(const PackOptions& options) { return filling_radii(options).lower; }

}  // namespace sepcircle::pack
