#include "paper/sample.h"

#include "walk/nearest.h"

namespace sepcircle {

Sample::Sample(const ObstacleView& obstacles, const Point& center) : obstacles_{obstacles}, center_{center} {
  // With room for a seed that `center` only rounds.
  const double room = std::max(nearest_range(obstacles, center).most, 0.0) + rounding * norm1(center);
  places_ = places_within(obstacles, center, 1.5 * room);
  std::ranges::sort(places_);
}

bool Sample::grow_into(std::span<const BoundingDisk> disks) {
  std::vector<std::pair<double, std::uint32_t>> others;
  for (const BoundingDisk& query : disks) {
    obstacles_.search(query, center_, [&](std::uint32_t place, const Segment& segment) {
      if (query.meets(segment) && !std::ranges::binary_search(places_, place))
        others.emplace_back(distance_range(center_, segment).most, place);
    });
  }
  // The nearest mostly decide. Taking ever fewer of the rest finds a far outline in a few rounds.
  std::vector<std::size_t> cuts;
  for (std::size_t cut = 8 + places_.size() / 4; cut < others.size(); cut *= 4) cuts.push_back(cut);
  auto end = others.end();
  for (auto cut = cuts.rbegin(); cut != cuts.rend(); ++cut) {
    const auto next = others.begin() + static_cast<std::ptrdiff_t>(*cut);
    std::nth_element(others.begin(), next, end);
    places_.push_back(std::max_element(next, end)->second);
    end = next;
  }
  std::for_each(others.begin(), end, [&](const auto& other) { places_.push_back(other.second); });
  std::ranges::sort(places_);
  places_.erase(std::unique(places_.begin(), places_.end()), places_.end());
  return !others.empty();
}

}  // namespace sepcircle
