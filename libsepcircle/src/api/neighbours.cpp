#include "api/neighbours.h"

#include "api/surface.h"

namespace sepcircle {

std::vector<FeatureId> neighbours_of(const Point& point, const ObstacleIndex& obstacles,
                                     std::span<const FeatureId> ignored) {
  std::vector<FeatureId> features =
      obstacles.surface().visit([&](const auto& model) { return model.neighbours(point, ignored); });
  std::ranges::sort(features);
  features.erase(std::unique(features.begin(), features.end()), features.end());
  return features;
}

}  // namespace sepcircle
