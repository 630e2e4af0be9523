/// Work that the features of a batch share.
#pragma once

#include <span>

#include "sepcircle/obstacle_index.h"

namespace sepcircle {

/// Has the arena's threads draw the charts that `largest` and `smallest` will want at these places. Left to
/// the features, one thread would often wait for another's.
void draw_charts_for(std::span<const Point> places, const ObstacleIndex& obstacles);

}  // namespace sepcircle
