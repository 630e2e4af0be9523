/// The cell that holds a feature in the plane.
#include "api/plane.h"
#include "geometry/convex_hull.h"

namespace sepcircle {
namespace {

bool is_on_obstacle(const ObstacleView& view, const Seed& seed) {
  bool is_on = false;
  const Disk spot = *Disk::from(Recipe::from_seed(Recipe::Kind::centered, seed, Site::point(*seed.from, 0)));
  view.search(center_box(spot), [&](std::uint32_t /*place*/, const Segment& segment) {
    is_on = is_on || !ray_crosses(spot, segment).has_value();
  });
  return is_on;
}

/// The feature of the first obstacle that meets the segment.
std::optional<FeatureId> obstacle_on(const ObstacleView& view, const Point& from, const Point& to) {
  std::optional<std::uint32_t> first;
  view.search(Box::around(Segment{from, to}), [&](std::uint32_t place, const Segment& segment) {
    if (first && view.set->number(*first) < view.set->number(place)) return;
    if (segments_meet(from, to, segment.a, segment.b)) first = place;
  });
  if (!first) return std::nullopt;
  return (*view.set)[*first].feature;
}

/// A point of the inside that is on no obstacle: a vertex, or else one in the middle of the hull.
std::optional<Seed> free_seed(const ObstacleView& view, std::span<const Point> points,
                              std::span<const Point> hull) {
  for (const Point& point : points) {
    if (!is_on_obstacle(view, Seed::at(point))) return Seed::at(point);
  }
  const Seed middle = Inside{hull, 0}.seed();
  if (hull.size() > 1 && !is_on_obstacle(view, middle)) return middle;
  return std::nullopt;
}

}  // namespace

/// Whether a clear line leads from the point to the cell that is unbounded even with no obstacle ignored. It
/// tries lines through the middles of the feature's own edges.
bool Plane::escapes(const Point& from, const ObstacleView& view, std::span<const Point> towards,
                    const std::stop_token& stop) const {
  const Point beyond{-4 * max_coordinate, 0};
  const std::shared_ptr<const SharedCell> outside = cells_.cell_at({&set_}, Seed::at(beyond), stop);
  for (std::size_t i = 0; i < std::min<std::size_t>(towards.size(), 64); ++i) {
    const Point& next = towards[(i + 1) % towards.size()];
    const Point middle{(towards[i].x + next.x) / 2, (towards[i].y + next.y) / 2};
    const Point out{(next.y - towards[i].y) / 64, (towards[i].x - next.x) / 64};
    for (const Point& exit : {Point{middle.x + out.x, middle.y + out.y}, middle - out}) {
      if (outside->locate(Seed::at(exit)) == Location::inside && !obstacle_on(view, from, exit)) return true;
    }
  }
  return false;
}

std::shared_ptr<const Cell> Plane::describe(const std::shared_ptr<const SharedCell>& shared) const {
  const std::scoped_lock lock{described_mutex_};
  if (const auto known = described_.find(shared); known != described_.end()) return known->second;
  const ExactCell::Outline& outline = shared->outline();
  const auto convert = [&](const ExactCell::Piece& piece) {
    return CellPiece{outline.vertices[piece.from], outline.vertices[piece.to], set_.number(piece.place),
                     set_[piece.place].feature};
  };
  auto cell = std::make_shared<Cell>();
  for (const auto& ring : outline.rings) {
    const bool is_shell = outline.is_bounded && cell->shell.empty();
    std::ranges::transform(ring, std::back_inserter(is_shell ? cell->shell : cell->holes.emplace_back()),
                           convert);
  }
  for (const auto& piece : outline.loose)
    (piece.from == piece.to ? cell->points : cell->dangling).push_back(convert(piece));
  std::erase_if(described_, [](const auto& entry) { return entry.first.expired(); });
  return described_[shared] = std::move(cell);
}

CellSolution Plane::cell(std::span<const Point> points, const CellOptions& options) const {
  const ObstacleView view{&set_, options.ignored};
  const std::vector<Point> hull = convex_hull(points);
  const std::optional<Seed> seed = free_seed(view, points, hull);
  if (!seed) return {Status::not_separable, {}, obstacle_on(view, points.front(), points.front())};

  // Each feature that ignores itself has a cell of its own, and the unbounded ones are as large as the layer.
  if (!options.outline_if_unbounded && !options.ignored.empty()) {
    const Point middle = Inside{hull, 0}.seed().rounded();
    const auto is_joined = [&](const Point& vertex) {
      bool is_clear = true;
      view.search(Box::around(Segment{middle, vertex}), [&](std::uint32_t /*place*/, const Segment& s) {
        is_clear = is_clear && !cuts_hull(s.a, s.b, std::array{middle, vertex});
      });
      return is_clear;
    };
    if (std::ranges::all_of(points, is_joined) && escapes(middle, view, points, options.stop))
      return {Status::unbounded};
  }

  const std::shared_ptr<const SharedCell> cell = cells_.cell_at(view, *seed, options.stop);
  for (const Point& point : points) {
    if (cell->locate(Seed::at(point)) == Location::outside)
      return {Status::not_separable, {}, obstacle_on(view, seed->rounded(), point)};
  }
  if (cell->outline().is_bounded) return {Status::ok, describe(cell)};
  return {Status::unbounded, options.outline_if_unbounded ? describe(cell) : nullptr};
}

}  // namespace sepcircle
