/// Stops circles growing at `max_radius`.
#pragma once

#include "plane/largest_walk.h"
#include "sepcircle/sepcircle.h"

namespace sepcircle {

/// Returns the solution for what a walk found, given the cap. The status is exact. A capped circle is centred
/// on the way from the smallest separating circle to the largest, about as near the smallest as the obstacles
/// allow.
Solution apply_cap(WalkResult found, const Inside& inside, const ObstacleView& obstacles,
                   const Options& options);

/// Shrinks the empty circles that reach `max_radius`, and sets the status.
Solution capped_circles(std::vector<Circle> circles, double max_radius);

}  // namespace sepcircle
