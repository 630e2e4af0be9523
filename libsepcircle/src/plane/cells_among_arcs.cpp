#include "plane/cells_among_arcs.h"

namespace sepcircle {
namespace {

Box bounds_of_shell(const Cell& cell) {
  Box box;
  for (const CellPiece& piece : cell.shell) box.add(piece.a);
  return box.grown(0);
}

}  // namespace

CellsAmongArcs::CellsAmongArcs(const SegmentSet& obstacles)
    : obstacles_{obstacles}, coarse_{drawn(Box::everything(), Drawing::coarse)} {
  for (std::uint32_t slot = 0; slot < obstacles.size(); ++slot) {
    ++cost_of_all_;
    if (!obstacles.is_arc(slot)) continue;
    const CircularArc arc = CircularArc::of(obstacles.line(slot));
    cost_of_all_ += 2 * static_cast<std::size_t>(arc.steps(Drawing::apart));
    fine_error_ = std::max(fine_error_, arc.error_of(Drawing::apart));
    coarse_error_ = std::max(coarse_error_, arc.error_of(Drawing::coarse));
    curved_features_.push_back(obstacles[slot].feature);
  }
  std::ranges::sort(curved_features_);
}

Plane CellsAmongArcs::drawn(const Box& box, Drawing drawing) const {
  // Repeats are wanted, as a feature may ignore the first of them.
  std::vector<std::uint32_t> slots;
  obstacles_.tree().search(box, [&](std::uint32_t slot) {
    if (obstacles_.repeats().is_hidden(slot) || !box.meets(Box::around(obstacles_[slot]))) return;
    for (std::optional copy = slot; copy; copy = obstacles_.repeats().next(*copy)) slots.push_back(*copy);
  });
  return Plane{{straight_segments(obstacles_, std::move(slots), draw_within(box, drawing))}};
}

bool CellsAmongArcs::has_curved_feature(const Cell& cell) const {
  const auto has_one = [this](const std::vector<CellPiece>& pieces) {
    return std::ranges::any_of(pieces, [this](const CellPiece& piece) {
      return std::ranges::binary_search(curved_features_, piece.feature);
    });
  };
  return has_one(cell.shell) || has_one(cell.dangling) || std::ranges::any_of(cell.holes, has_one);
}

/// Returns a point of the same cell that is further from the nearest obstacle, so that it is unlikely to lie
/// between the lines of a coarse drawing. The limit on the steps decides only the speed.
Point CellsAmongArcs::moved_off_arcs(const Point& point, std::span<const FeatureId> ignored) const {
  const ObstacleView view{&obstacles_, ignored};
  Point at = point;
  for (int step = 0; step < 24; ++step) {
    const std::optional<Nearest> nearest = nearest_obstacle(view, Seed::at(at));
    if (!nearest) break;
    const Site site = obstacles_.site(nearest->site);
    const double distance = nearest->disk.rough_radius();
    if (distance <= 2 * fine_error_ || distance > 2 * coarse_error_) break;
    const Vector<Interval> contact = nearest->disk.contact_from(at, site);
    // The step stays within the point's empty disk, less the error.
    const double fraction = 0.95 * (1 - fine_error_ / distance);
    at = {at.x - fraction * contact.x.estimate(), at.y - fraction * contact.y.estimate()};
  }
  return at;
}

CellSolution CellsAmongArcs::cell(std::span<const Point> points, const CellOptions& options) const {
  // The true cell holds the one among the coarse drawings.
  const CellOptions quickly{false, options.ignored};
  const auto is_settled = [&](const CellSolution& found) {
    return found.status == Status::ok ? !has_curved_feature(*found.cell) : found.status == Status::unbounded;
  };
  CellSolution coarse = coarse_.cell(points, quickly);
  if (!is_settled(coarse)) {
    std::vector<Point> moved(points.size());
    std::ranges::transform(points, moved.begin(),
                           [&](const Point& p) { return moved_off_arcs(p, options.ignored); });
    if (!std::ranges::equal(moved, points)) coarse = coarse_.cell(moved, quickly);
  }
  if (is_settled(coarse) && (coarse.status == Status::ok || !options.outline_if_unbounded)) return coarse;

  // Arcs are drawn for single features until that has cost as much as drawing all. That decides no answer.
  constexpr std::size_t cost_of_an_index = 180;
  const Box& all = coarse_.obstacles().tree().bounds();
  Box box = Box::around(points);
  if (coarse.status == Status::ok) box.add(bounds_of_shell(*coarse.cell));
  for (double room = std::min(coarse_error_, box.width() + box.height()) + 0x1p-20 * all.width();
       coarse.status != Status::unbounded && cost_so_far_ < cost_of_all_ && !box.holds(all);
       room = (box.width() + box.height()) / 2) {
    box = box.grown(room);
    const Plane near = drawn(box, Drawing::apart);
    CellSolution found = near.cell(points, quickly);
    const bool is_whole = found.status == Status::ok && box.holds(bounds_of_shell(*found.cell));
    const std::size_t cost = near.obstacles().size() + cost_of_an_index;
    // Each feature's cell is written anyway, so work in proportion to that is not counted.
    cost_so_far_ += cost - std::min(cost, is_whole ? 4 * found.cell->shell.size() : 0);
    if (is_whole || found.status == Status::not_separable) return found;
  }
  return all_drawn_.get([this] { return drawn(Box::everything(), Drawing::apart); }).cell(points, options);
}

}  // namespace sepcircle
