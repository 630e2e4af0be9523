/// Stops circles growing at `max_radius`.
#pragma once

#include "engines/largest.h"
#include "sepcircle/sepcircle.h"

namespace sepcircle {

/// The solution for what a walk found, given the cap. The status is exact. A capped circle is centred on the
/// way from the smallest separating circle to the largest, about as near the smallest as the obstacles allow.
Solution apply_cap(Found found, const Inside& inside, const ObstacleView& obstacles, const Options& options);

}  // namespace sepcircle
