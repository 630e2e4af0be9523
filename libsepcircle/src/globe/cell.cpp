/// The cell that holds a feature on the globe.
#include "globe/areas/hull.h"
#include "globe/areas/noding.h"
#include "globe/globe.h"

namespace sepcircle::globe {
namespace {

/// On the globe no ring is outermost, so the longest stands for the shell.
std::shared_ptr<const Cell> with_shell(Cell cell) {
  const auto longest = std::ranges::max_element(cell.holes, {}, [](const auto& ring) { return ring.size(); });
  cell.shell = std::move(*longest);
  cell.holes.erase(longest);
  return std::make_shared<const Cell>(std::move(cell));
}

std::shared_ptr<const Cell> without_shell(Cell cell) {
  cell.holes.insert(cell.holes.begin(), std::exchange(cell.shell, {}));
  return std::make_shared<const Cell>(std::move(cell));
}

/// A straight inside that runs along an obstacle would be drawn beside it, so that is asked here.
std::optional<FeatureId> obstacle_along(const Earth& earth, const ArcTree& obstacles,
                                        std::span<const Point> points, std::span<const FeatureId> ignored) {
  const double near = touching_noise * earth.noise();
  const auto obstacle_at = [&](const Point& place) {
    return obstacles.nearest({earth, place}, near, {ignored});
  };
  if (!std::ranges::all_of(points, [&](const Point& point) { return obstacle_at(point).has_value(); }))
    return std::nullopt;
  const std::vector<Place> places = outer_places(earth, points);
  const auto furthest_from = [&](const Place& from) {
    return std::ranges::max(places, {},
                            [&](const Place& place) { return length(place.position - from.position); });
  };
  const Place end = furthest_from(places.front());
  const Arc line{end, furthest_from(end)};
  const auto is_off_line = [&](const Place& place) {
    return std::abs(offset_from(earth, line, place)) > near;
  };
  if (line.is_point() || std::ranges::any_of(places, is_off_line)) return std::nullopt;
  const auto middle = obstacle_at(middle_of(earth, line).degrees);
  return middle ? std::optional{obstacles[middle->id].feature} : std::nullopt;
}

}  // namespace

std::shared_ptr<const Cell> Globe::turned_inside_out(const std::shared_ptr<const Cell>& cell) const {
  return turned_.get(cell, [&] { return cell->shell.empty() ? with_shell(*cell) : without_shell(*cell); });
}

Globe::ForCells::ForCells(const Earth& earth, std::vector<Arc> bare_arcs)
    : obstacles{earth, std::move(bare_arcs)},
      roomiest{
          find_best({earth, obstacles, earth.unbounded_radius()}, Aim::largest, patches_over_earth(earth))
              .value()},
      chart{earth, obstacles.arcs(), roomiest.center, roomiest.radius} {}

CellSolution Globe::cell(std::span<const Point> points, const CellOptions& options) const {
  const double limit = earth_.unbounded_radius();
  const ForCells& shared = for_cells_.get([&] {
    std::vector<Arc> bare{obstacles_.arcs().begin(), obstacles_.arcs().end()};
    for (Arc& arc : bare) arc.clearance = 0;
    return ForCells{earth_, std::move(bare)};
  });
  const ArcTree& obstacles = shared.obstacles;
  const Candidate& roomiest = shared.roomiest;

  if (const auto along = obstacle_along(earth_, obstacles, points, options.ignored))
    return {Status::not_separable, {}, along};

  std::optional<CellChart> own_chart;
  if (!std::ranges::all_of(points, [&](const Point& point) { return shared.chart.is_true_at(point); }))
    own_chart.emplace(earth_, obstacles.arcs(), roomiest.center, roomiest.radius, points);
  const CellChart& chart = own_chart ? *own_chart : shared.chart;

  // The cell is unbounded if it holds a circle of the limit's radius. Two such circles leave room between
  // them only if their centres are opposite.
  Problem problem{earth_, obstacles, limit, {}, options.ignored};
  std::optional<Candidate> vast = roomiest;
  if (!reaches_ceiling(problem, roomiest)) {
    problem.least_wanted = limit - earth_.least_radius();
    vast =
        options.ignored.empty() ? std::nullopt : find_best(problem, Aim::largest, patches_over_earth(earth_));
  }
  const bool is_outer_vast = vast && vast->center == roomiest.center;
  CellSolution solution =
      chart.cell(points, {options.outline_if_unbounded || !is_outer_vast, options.ignored});
  if (solution.status == Status::not_separable || (solution.status == Status::unbounded && is_outer_vast))
    return solution;

  const auto holds_vast_circle_at = [&](const Point& center) {
    if (obstacles.nearest({earth_, center}, limit - earth_.least_radius(), {options.ignored},
                          {earth_.least_radius()}))
      return false;
    std::vector<Point> together{center};
    together.insert(together.end(), points.begin(), points.end());
    return chart.cell(together, {false, options.ignored}).status != Status::not_separable;
  };
  const bool is_unbounded = vast && ((!is_outer_vast && holds_vast_circle_at(vast->center)) ||
                                     (obstacles.bounds().radius() > earth_.polar_radius() &&
                                      holds_vast_circle_at({vast->center.x + 180, -vast->center.y})));
  if (is_unbounded == (solution.status == Status::unbounded)) return solution;
  if (!is_unbounded && solution.cell->holes.empty()) return solution;  // No ring shuts it in.
  if (!is_unbounded) return {Status::ok, turned_inside_out(solution.cell)};
  return {Status::unbounded, options.outline_if_unbounded ? turned_inside_out(solution.cell) : nullptr};
}

}  // namespace sepcircle::globe
