#include "plane/plane.h"

namespace sepcircle {

Plane::Plane(Obstacles obstacles)
    : solids_{std::move(obstacles.solids)},
      set_{with_edges(std::move(obstacles.segments), obstacles.within.value_or(std::vector<Polygon>{}),
                      within_outline, 0)} {
  set_.hide_repeats();
  if (obstacles.within) within_.emplace(*obstacles.within);
}

bool Plane::admits(const Disk& disk, std::span<const FeatureId> ignored) const {
  return (!within_ || within_->feature_at(disk)) &&
         (solids_.is_empty() || !solids_.feature_at(disk, ignored));
}

}  // namespace sepcircle
