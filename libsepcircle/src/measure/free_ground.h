/// How much of some polygons is left for circles, once obstacles and clearances have taken theirs.
#pragma once

#include "sepcircle/disjoint.h"

namespace sepcircle {

/// The locations where a circle of the least radius can be centred.
struct FreeGround {
  double area = 0;
  /// The mean distance from those locations to the nearest obstacle or outline, less its clearance.
  double mean_distance = 0;
};

/// Returns an estimate, from about so many samples. They are spent where the ground is partly free.
FreeGround sample_free_ground(std::span<const Polygon> polygons, const PackOptions& options,
                              std::size_t samples);

}  // namespace sepcircle
