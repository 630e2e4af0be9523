/// The obstacles that matter to one point, for solving a layer in pieces.
#pragma once

#include "globe/surface.h"

namespace sepcircle {

/// Returns, in ascending order, at least the features that touch some empty disk which holds `point`. A disk
/// that holds the point and avoids those features avoids all. For if it did not, shrinking it until it is
/// first empty would leave it touching another.
inline std::vector<FeatureId> neighbours_of(const Point& point, const ObstacleIndex& obstacles,
                                            std::span<const FeatureId> ignored = {}) {
  std::vector<FeatureId> features =
      obstacles.surface().visit([&](const auto& model) { return model.neighbours(point, ignored); });
  std::ranges::sort(features);
  features.erase(std::unique(features.begin(), features.end()), features.end());
  return features;
}

}  // namespace sepcircle
