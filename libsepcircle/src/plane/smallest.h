/// The smallest circle that separates.
#pragma once

#include "plane/enclosing.h"
#include "walk/nearest.h"

namespace sepcircle {

/// The separating centres are a convex set and the radius needed is convex on it, so one obstacle at most
/// decides the answer: the one that forces the largest circle when alone. If that circle cuts another, none
/// separates.
Smallest find_smallest(const Inside& inside, const ObstacleView& obstacles);

}  // namespace sepcircle
