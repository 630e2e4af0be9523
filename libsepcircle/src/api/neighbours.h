/// The obstacles that matter to one point, for solving a layer in pieces.
#pragma once

#include <span>

#include "sepcircle/obstacle_index.h"

namespace sepcircle {

/// In ascending order, at least the features that touch some empty disk which holds `point`. A disk that
/// holds it and avoids those avoids all: shrink one that does not, until it first is empty.
std::vector<FeatureId> neighbours_of(const Point& point, const ObstacleIndex& obstacles,
                                     std::span<const FeatureId> ignored = {});

}  // namespace sepcircle
