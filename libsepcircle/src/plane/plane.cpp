#include "plane/plane.h"

namespace sepcircle {

std::vector<Area::Part> solid_parts(std::vector<Obstacles::Solid> solids) {
  std::vector<Area::Part> parts;
  parts.reserve(solids.size());
  for (Obstacles::Solid& solid : solids) parts.push_back({std::move(solid.polygon), solid.feature});
  return parts;
}

Plane::Plane(Obstacles obstacles)
    : solids_{solid_parts(std::move(obstacles.solids))},
      set_{with_edges(std::move(obstacles.segments), obstacles.within.value_or(std::vector<Polygon>{}),
                      within_outline, 0)} {
  if (obstacles.within) within_.emplace(*obstacles.within);
}

bool Plane::admits(const Disk& disk, std::span<const FeatureId> ignored) const {
  return (!within_ || within_->feature_at(disk)) &&
         (solids_.is_empty() || !solids_.feature_at(disk, ignored));
}

}  // namespace sepcircle
