/// The cell that holds a feature on the globe.
#include "globe/areas/hull.h"
#include "globe/areas/noding.h"
#include "globe/globe.h"

namespace sepcircle::globe {
namespace {

/// On the globe no ring is outermost, so the longest stands for the shell.
std::shared_ptr<const Cell> inside_out(Cell cell) {
  if (cell.shell.empty()) {
    const auto longest =
        std::ranges::max_element(cell.holes, {}, [](const auto& ring) { return ring.size(); });
    cell.shell = std::move(*longest);
    cell.holes.erase(longest);
  } else {
    cell.holes.insert(cell.holes.begin(), std::exchange(cell.shell, {}));
  }
  return std::make_shared<const Cell>(std::move(cell));
}

/// A straight inside that runs along an obstacle would be drawn beside it, so that is asked here.
std::optional<FeatureId> obstacle_along(const Earth& earth, const GeodesicTree& obstacles,
                                        std::span<const Point> points, std::span<const FeatureId> ignored) {
  const double near = incidence_factor * earth.roundoff();
  const auto obstacle_at = [&](const Point& location) {
    return obstacles.nearest({earth, location}, near, {ignored});
  };
  if (!std::ranges::all_of(points, [&](const Point& point) { return obstacle_at(point).has_value(); }))
    return std::nullopt;
  const std::vector<Location> locations = outer_locations(earth, points);
  const auto furthest_from = [&](const Location& from) {
    return std::ranges::max(
        locations, {}, [&](const Location& location) { return length(location.position - from.position); });
  };
  const Location end = furthest_from(locations.front());
  const Geodesic line{end, furthest_from(end)};
  const auto is_off_line = [&](const Location& location) {
    return std::abs(offset_from(earth, line, location)) > near;
  };
  if (line.is_point() || std::ranges::any_of(locations, is_off_line)) return std::nullopt;
  const auto middle = obstacle_at(middle_of(earth, line).degrees);
  return middle ? std::optional{obstacles[middle->id].feature} : std::nullopt;
}

}  // namespace

Globe::ForCells::ForCells(const Earth& earth, std::vector<Geodesic> bare_geodesics)
    : obstacles{earth, std::move(bare_geodesics), /*hides_repeats=*/true},
      largest_empty{
          find_best({earth, obstacles, earth.unbounded_radius()}, Aim::largest, patches_over_earth(earth))
              .value()} {
  if (are_tangled(earth, obstacles)) {
    tangled.emplace(earth, obstacles, largest_empty.center, largest_empty.radius);
  } else {
    chart = std::make_shared<const CellChart>(earth, obstacles.geodesics(), largest_empty.center,
                                              largest_empty.radius);
  }
}

std::shared_ptr<const CellChart> Globe::ForCells::chart_for(const Earth& earth, std::span<const Point> points,
                                                            std::span<const FeatureId> ignored) const {
  if (tangled) return tangled->chart_for(points, ignored);
  if (std::ranges::all_of(points, [&](const Point& point) { return chart->is_accurate_at(point); }))
    return chart;
  return std::make_shared<const CellChart>(earth, obstacles.geodesics(), largest_empty.center,
                                           largest_empty.radius, points);
}

CellSolution Globe::cell(std::span<const Point> points, const CellOptions& options) const {
  const double limit = earth_.unbounded_radius();
  const ForCells& shared = for_cells_.get([&] {
    std::vector<Geodesic> bare{obstacles_.geodesics().begin(), obstacles_.geodesics().end()};
    for (Geodesic& geodesic : bare) geodesic.clearance = 0;
    return ForCells{earth_, std::move(bare)};
  });
  const GeodesicTree& obstacles = shared.obstacles;
  const Candidate& largest_empty = shared.largest_empty;

  if (const auto along = obstacle_along(earth_, obstacles, points, options.ignored))
    return {Status::not_separable, {}, along};

  const std::shared_ptr<const CellChart> chart = shared.chart_for(earth_, points, options.ignored);

  // The cell is unbounded if it holds a circle of the limit's radius. Two such circles can lie in different
  // cells only if their centres are nearly opposite.
  Problem problem{earth_, obstacles, limit, {}, options.ignored};
  std::optional<Candidate> vast = largest_empty;
  if (!reaches_max_radius(problem, largest_empty)) {
    problem.min_wanted = limit - earth_.min_radius();
    vast =
        options.ignored.empty() ? std::nullopt : find_best(problem, Aim::largest, patches_over_earth(earth_));
  }
  const bool is_outer_vast = vast && vast->center == largest_empty.center;
  CellSolution solution =
      chart->cell(points, {options.outline_if_unbounded || !is_outer_vast, options.ignored});
  if (solution.status == Status::not_separable || (solution.status == Status::unbounded && is_outer_vast))
    return solution;

  const auto holds_vast_circle_at = [&](const Point& center) {
    if (obstacles.nearest({earth_, center}, limit - earth_.min_radius(), {options.ignored},
                          {earth_.min_radius()}))
      return false;
    return chart->holds(points, center, options.ignored);
  };
  const bool is_unbounded = vast && ((!is_outer_vast && holds_vast_circle_at(vast->center)) ||
                                     (obstacles.bounds().radius() > earth_.polar_radius() &&
                                      holds_vast_circle_at({vast->center.x + 180, -vast->center.y})));
  if (is_unbounded == (solution.status == Status::unbounded)) return solution;
  // No ring encloses this cell, so it has no polygon.
  if (!is_unbounded && solution.cell->holes.empty()) return solution;
  if (is_unbounded && !options.outline_if_unbounded) return {Status::unbounded};
  // The chart has the cell inside out. Features that share the cell share the result.
  return {is_unbounded ? Status::unbounded : Status::ok,
          turned_.get(solution.cell, [&] { return inside_out(*solution.cell); })};
}

}  // namespace sepcircle::globe
