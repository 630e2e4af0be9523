#include "paper/cell_store.h"

#include "paper/cell_voronoi.h"
#include "walk/nearest.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

constexpr std::size_t cells_kept = 2048;
constexpr Point beyond_all{-4 * max_coordinate, 0};

/// Looks ever further until a cell closes within sight, so that a city block does not cost a country.
std::shared_ptr<const SharedCell> overlay_cell(const ObstacleView& obstacles, const Seed& seed) {
  const Point center = seed.rounded();
  const Box& bounds = obstacles.set->tree().bounds();
  const auto reach = [&](const Box& box) {
    return std::hypot(std::max(center.x - box.low.x, box.high.x - center.x),
                      std::max(center.y - box.low.y, box.high.y - center.y)) *
           (1 + rounding);
  };
  const double everything = bounds.is_empty() ? 0 : reach(bounds);
  double radius = std::max(4 * nearest_range(obstacles, center).upper, 0x1p-20 * everything);
  for (std::size_t wanted = 16;;) {
    std::vector<std::uint32_t> slots = slots_within(obstacles, center, radius);
    const bool is_last = radius >= everything || slots.size() > obstacles.set->size() / 4;
    if (is_last && radius < everything) slots = slots_within(obstacles, center, infinity);
    if (!is_last && slots.size() < wanted) {
      radius *= 2;
      continue;
    }
    auto cell = std::make_shared<const SharedCell>(*obstacles.set, slots, seed);
    const bool is_bounded = cell->outline().is_bounded;
    if (is_last || (is_bounded && reach(cell->outline().bounds) <= radius)) return cell;
    radius = is_bounded ? reach(cell->outline().bounds) : 2 * radius;
    wanted = is_bounded ? 0 : 4 * slots.size();
  }
}

}  // namespace

std::shared_ptr<const SharedCell> build_cell(const ObstacleView& obstacles, const Seed& seed) {
  const std::optional<TracedFace> face = trace_face(obstacles, seed);
  return face ? std::make_shared<const SharedCell>(obstacles, *face) : overlay_cell(obstacles, seed);
}

PointLocation SharedCell::locate(const Seed& seed) const {
  const auto lock = lock_or_stop(mutex_);
  return cell_.locate(seed);
}

const CellVoronoi& SharedCell::voronoi() const {
  const auto lock = lock_or_stop(mutex_);
  if (!voronoi_) voronoi_ = std::make_shared<const CellVoronoi>(set_, cell_);
  return *voronoi_;
}

std::shared_ptr<const SharedCell> CellStore::find(const Seed& seed) {
  const Box spot = Box::around(Segment{*seed.from, *seed.to});
  const auto lock = lock_or_stop(list_mutex_);
  const auto found = std::ranges::find_if(cells_, [&](const auto& cell) {
    return (!cell->outline().is_bounded || cell->outline().bounds.meets(spot)) &&
           cell->locate(seed) == PointLocation::inside;
  });
  if (found == cells_.end()) return nullptr;
  cells_.splice(cells_.begin(), cells_, found);
  return cells_.front();
}

void CellStore::keep(const std::shared_ptr<const SharedCell>& cell) {
  const auto lock = lock_or_stop(list_mutex_);
  cells_.push_front(cell);
  if (cells_.size() > cells_kept) cells_.pop_back();
}

std::shared_ptr<const SharedCell> CellStore::cell_at(const ObstacleView& obstacles, const Seed& seed) {
  if (!obstacles.ignored.empty()) return build_cell(obstacles, seed);
  if (auto cell = find(seed)) return cell;
  const auto lock = lock_or_stop(building_mutex_);  // Another thread may be building this very cell.
  if (auto cell = find(seed)) return cell;
  auto cell = build_cell(obstacles, seed);
  if (cell->outline().is_one_face) keep(cell);
  return cell;
}

std::shared_ptr<const SharedCell> CellStore::outside(const SegmentSet& set) {
  return cell_at({&set}, Seed::at(beyond_all));
}

std::shared_ptr<const SharedCell> CellStore::outside_if_built() { return find(Seed::at(beyond_all)); }

}  // namespace sepcircle
