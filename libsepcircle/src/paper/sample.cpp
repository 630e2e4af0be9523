#include "paper/sample.h"

#include "walk/nearest.h"

namespace sepcircle {

Sample::Sample(const ObstacleView& obstacles, const Point& center) : obstacles_{obstacles}, center_{center} {
  // The second term allows for `center` being only the rounded seed.
  const double clearance_radius =
      std::max(nearest_range(obstacles, center).upper, 0.0) + rounding * norm1(center);
  slots_ = slots_within(obstacles, center, 1.5 * clearance_radius);
  std::ranges::sort(slots_);
}

bool Sample::grow_into(std::span<const BoundingDisk> disks) {
  std::vector<std::pair<double, std::uint32_t>> others;
  for (const BoundingDisk& query : disks) {
    obstacles_.search(query, center_, [&](std::uint32_t slot, const Segment& segment) {
      if (query.meets(segment) && !std::ranges::binary_search(slots_, slot))
        others.emplace_back(distance_range(center_, segment).upper, slot);
    });
  }
  // The nearest mostly decide. Taking ever fewer of the rest finds a far outline in a few rounds.
  std::vector<std::size_t> cuts;
  for (std::size_t cut = 8 + slots_.size() / 4; cut < others.size(); cut *= 4) cuts.push_back(cut);
  auto end = others.end();
  for (auto cut = cuts.rbegin(); cut != cuts.rend(); ++cut) {
    const auto next = others.begin() + static_cast<std::ptrdiff_t>(*cut);
    std::nth_element(others.begin(), next, end);
    slots_.push_back(std::max_element(next, end)->second);
    end = next;
  }
  std::for_each(others.begin(), end, [&](const auto& other) { slots_.push_back(other.second); });
  std::ranges::sort(slots_);
  slots_.erase(std::unique(slots_.begin(), slots_.end()), slots_.end());
  return !others.empty();
}

}  // namespace sepcircle
