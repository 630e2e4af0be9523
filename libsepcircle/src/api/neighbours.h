/// The obstacles that matter to one point, for solving a layer in pieces.
#pragma once

#include "api/surface.h"

namespace sepcircle {

/// In ascending order, at least the features that touch some empty disk which holds `point`. A disk that
/// holds it and avoids those avoids all: shrink one that does not, until it first is empty.
inline std::vector<FeatureId> neighbours_of(const Point& point, const ObstacleIndex& obstacles,
                                            std::span<const FeatureId> ignored = {}) {
  std::vector<FeatureId> features =
      obstacles.surface().visit([&](const auto& model) { return model.neighbours(point, ignored); });
  std::ranges::sort(features);
  features.erase(std::unique(features.begin(), features.end()), features.end());
  return features;
}

}  // namespace sepcircle
