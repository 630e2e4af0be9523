/// The smallest circle round the inside, with and without obstacles.
#pragma once

#include "engines/inside.h"
#include "engines/nearest.h"

namespace sepcircle {

struct Smallest {
  Disk disk;
  Fit fit;
  std::optional<std::uint32_t>
      blocker{};  ///< If no circle separates: the place of an obstacle in the conflict.
};

Smallest find_enclosing(const Inside& inside);

/// The separating centres are a convex set and the radius needed is convex on it, so one obstacle at most
/// decides the answer: the one that forces the largest circle when alone. If that circle cuts another, none
/// separates.
Smallest find_smallest(const Inside& inside, const ObstacleView& obstacles);

}  // namespace sepcircle
