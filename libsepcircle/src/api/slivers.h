/// An arc that is drawn has slivers between its chords and its tangents. They are no gaps among the
/// obstacles.
#pragma once

#include "sepcircle/sepcircle.h"

namespace sepcircle {

/// Drops the circles whose centres are as near to a drawn edge as its true arc may be.
void drop_slivers(const ObstacleIndex& obstacles, std::vector<Circle>& circles);

}  // namespace sepcircle
