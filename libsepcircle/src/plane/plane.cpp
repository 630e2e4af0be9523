#include "plane/plane.h"

#include "plane/cells_among_arcs.h"

namespace sepcircle {

Plane::Plane(Obstacles obstacles, ObstacleArcs arcs)
    : solids_{std::move(obstacles.solids), arcs.solids},
      set_{BentSegments{
          with_edges(std::move(obstacles.segments), obstacles.within.value_or(std::vector<Polygon>{}),
                     within_outline, obstacles.within_clearance),
          std::move(arcs.bends)}},
      disks_{std::move(arcs.disks)} {
  set_.hide_repeats();
  if (obstacles.within) within_.emplace(*obstacles.within);
}

Plane::Plane(const Plane& other)
    : solids_{other.solids_}, within_{other.within_}, set_{other.set_}, disks_{other.disks_} {}

Plane::~Plane() = default;

bool Plane::admits(const Disk& disk, std::span<const FeatureId> ignored) const {
  return (!within_ || within_->feature_at(disk)) &&
         (solids_.is_empty() || !solids_.feature_at(disk, ignored));
}

}  // namespace sepcircle
