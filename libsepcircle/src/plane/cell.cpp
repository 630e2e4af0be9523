/// The cell that holds a feature in the plane.
#include "geometry/convex_hull.h"
#include "plane/cells_among_arcs.h"
#include "plane/plane.h"

namespace sepcircle {
namespace {

bool is_on_obstacle(const ObstacleView& view, const Seed& seed) {
  const Disk spot =
      *Disk::from(Construction::from_seed(Construction::Kind::centered, seed, Site::point(*seed.from, 0)));
  return view.first_in(center_box(spot), [&](const Segment& s) { return !ray_crosses(spot, s); }) != nullptr;
}

/// Returns the feature of the first obstacle that meets the segment.
std::optional<FeatureId> obstacle_on(const ObstacleView& view, const Point& from, const Point& to) {
  const auto meets = [&](const Segment& segment) { return segments_meet(from, to, segment.a, segment.b); };
  const Segment* first = view.first_in(Box::around(Segment{from, to}), meets);
  return first != nullptr ? std::optional{first->feature} : std::nullopt;
}

/// Returns a point of the inside that is on no obstacle: a vertex, or else one in the middle of the hull. It
/// may be kept in `storage`.
std::optional<Seed> free_seed(const ObstacleView& view, std::span<const Point> points,
                              std::span<const Point> hull, Point& storage) {
  for (const Point& point : points) {
    if (!is_on_obstacle(view, Seed::at(point))) return Seed::at(point);
  }
  const Seed middle = Inside{hull, 0}.seed();
  if (hull.size() > 1 && !is_on_obstacle(view, middle)) return middle;
  if (hull.size() != 3) return std::nullopt;
  // A triangle has no diagonal, so that was the middle of an edge.
  storage = middle.rounded();
  const Seed inner{&hull[2], &storage, 0.5};
  return is_on_obstacle(view, inner) ? std::nullopt : std::optional{inner};
}

/// `not_separable` if the cell leaves out a vertex.
std::optional<CellSolution> parted(const SharedCell& cell, std::span<const Point> points, const Seed& seed,
                                   const ObstacleView& view) {
  const auto stray = std::ranges::find_if(
      points, [&](const Point& point) { return cell.locate(Seed::at(point)) == PointLocation::outside; });
  if (stray == points.end()) return std::nullopt;
  return CellSolution{Status::not_separable, {}, obstacle_on(view, seed.rounded(), *stray)};
}

/// The seed's cell among a few segments.
struct LocalCell {
  LocalCell(std::vector<Segment> segments, const Seed& seed)
      : set{std::move(segments)}, cell{build_cell({&set}, seed)} {}

  SegmentSet set;
  std::shared_ptr<const SharedCell> cell;
};

/// A feature that ignores some obstacles has a cell of its own, as large as the layer if it is unbounded.
/// Returns the status of such a cell, judged from the obstacles nearby and from the unbounded cell of all
/// obstacles, which it must contain. Returns nothing if the cell is bounded, or if the obstacles nearby do
/// not settle it.
std::optional<CellSolution> status_nearby(std::span<const Point> points, const Seed& seed,
                                          const ObstacleView& view, CellStore& cells) {
  std::shared_ptr<const SharedCell> outside = cells.outside_if_built();
  if (outside && seed.fraction == 0 && !parted(*outside, points, seed, view))
    return CellSolution{Status::unbounded};
  const Box own = Box::around(points);
  const double size = own.width() + own.height() + nearest_range(view, own.low).upper;
  for (double padding = size / 16; padding < max_coordinate; padding *= 4) {
    const Box box = own.grown(padding);
    if (box.holds(view.set->tree().bounds())) return std::nullopt;
    std::vector<Segment> near = obstacles_meeting(view, box);
    // The true cell holds the one within a fence round the box, and lies in the one with no fence.
    std::vector<Segment> fence = near;
    append_ring({box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}, 0, 0, fence);
    const LocalCell fenced{std::move(fence), seed};
    if (box.holds(fenced.cell->outline().bounds)) return std::nullopt;
    if (parted(*fenced.cell, points, seed, view)) {
      if (auto refusal = parted(*LocalCell{std::move(near), seed}.cell, points, seed, view)) return refusal;
      continue;
    }
    // Building the unbounded cell takes all the obstacles, so a cell that closes within a small part of them
    // does without it.
    if (!outside && near.size() < view.set->size() / 64) continue;
    if (!outside) outside = cells.outside(*view.set);
    const auto is_in_both = [&](const Point& corner) {
      return outside->locate(Seed::at(corner)) == PointLocation::inside &&
             fenced.cell->locate(Seed::at(corner)) != PointLocation::outside;
    };
    if (std::ranges::any_of(fenced.cell->outline().vertices, is_in_both))
      return CellSolution{Status::unbounded};
  }
  return std::nullopt;
}

}  // namespace

std::shared_ptr<const Cell> Plane::describe(const std::shared_ptr<const SharedCell>& shared) const {
  return described_.get(shared, [&] {
    const ExactCell::Outline& outline = shared->outline();
    const auto convert = [&](const ExactCell::Piece& piece) {
      return CellPiece{outline.vertices[piece.from], outline.vertices[piece.to], set_.number(piece.slot),
                       set_[piece.slot].feature};
    };
    auto cell = std::make_shared<Cell>();
    for (const auto& ring : outline.rings) {
      const bool is_shell = outline.is_bounded && cell->shell.empty();
      std::ranges::transform(ring, std::back_inserter(is_shell ? cell->shell : cell->holes.emplace_back()),
                             convert);
    }
    for (const auto& piece : outline.loose)
      (piece.from == piece.to ? cell->points : cell->dangling).push_back(convert(piece));
    return cell;
  });
}

CellSolution Plane::cell(std::span<const Point> points, const CellOptions& options) const {
  if (set_.has_arcs())
    return cells_among_arcs_.get([this] { return CellsAmongArcs{set_}; }).cell(points, options);
  const ObstacleView view{&set_, options.ignored};
  const std::vector<Point> hull = convex_hull(points);
  Point seed_storage;
  const std::optional<Seed> seed = free_seed(view, points, hull, seed_storage);
  if (!seed) return {Status::not_separable, {}, obstacle_on(view, points.front(), points.front())};

  if (!options.outline_if_unbounded && !options.ignored.empty()) {
    if (const auto settled = status_nearby(points, *seed, view, cells_)) return *settled;
  }

  const std::shared_ptr<const SharedCell> cell = cells_.cell_at(view, *seed);
  const bool may_be_parted =
      view.first_in(Box::around(points), [](const Segment&) { return true; }) != nullptr;
  if (const auto refusal = may_be_parted ? parted(*cell, points, *seed, view) : std::nullopt) return *refusal;
  if (cell->outline().is_bounded) return {Status::ok, describe(cell)};
  return {Status::unbounded, options.outline_if_unbounded ? describe(cell) : nullptr};
}

}  // namespace sepcircle
