#include "globe/charts/tiles.h"

#include <numbers>

namespace sepcircle::globe {
namespace {

using GeographicLib::Math;

/// The side of a tile, in metres. The chart's reach must hold half the tile's diagonal, a feature, and a
/// circle of the chart's maximum radius that lies to one side of it.
constexpr double tile_size = 4000;
constexpr std::size_t tiles_kept = 24;

Point middle_of_tile_at(const Point& location) {
  const auto middle_of_step = [](double degrees, double steps_in_a_turn) {
    const double step = 360 / std::max(std::ceil(steps_in_a_turn), 1.0);
    return (std::floor(degrees / step) + 0.5) * step;
  };
  const double tiles_round_equator = 2 * std::numbers::pi * Ellipsoid{}.semi_major_axis / tile_size;
  const double latitude = std::clamp(middle_of_step(location.y, tiles_round_equator), -90.0, 90.0);
  return {middle_of_step(location.x, tiles_round_equator * Math::cosd(latitude)), latitude};
}

bool is_accurate_for(const Earth& earth, const ChartedObstacles& charted, std::span<const Point> locations,
                     double margin) {
  return charted.plane() != nullptr &&
         Chart::is_accurate_for_offset(earth, charted.max_clearance() + margin, charted.reach()) &&
         std::ranges::none_of(locations, [&](const Point& p) { return charted.may_lie_along_obstacle(p); });
}

}  // namespace

bool is_small(const Earth& earth, const Solution& solution) {
  return solution.status != Status::unbounded && std::ranges::all_of(solution.circles, [&](const Circle& c) {
           return c.radius <= earth.in_proportion(Chart::max_radius);
         });
}

std::shared_ptr<Tiles::Tile> Tiles::tile_about(const Point& middle) const {
  const std::scoped_lock lock{mutex_};
  auto known = std::ranges::find(tiles_, middle, &Tile::middle);
  if (known == tiles_.end()) {
    if (tiles_.size() == tiles_kept) tiles_.pop_back();
    tiles_.emplace_back(std::make_shared<Tile>())->middle = middle;
    known = tiles_.end() - 1;
  }
  std::rotate(tiles_.begin(), known, known + 1);
  return tiles_.front();
}

Tiles::Outcome Tiles::solve(std::span<const Point> locations, double margin, const Solve& solve) const {
  const std::shared_ptr<Tile> tile = tile_about(middle_of_tile_at(locations.front()));
  const ChartedObstacles& charted = tile->charted.get([&] {
    return ChartedObstacles{earth_, obstacles_, tile->middle, earth_.in_proportion(Chart::max_reach)};
  });
  if (!is_accurate_for(earth_, charted, locations, margin)) return {};
  const std::vector<Point> points = charted.chart().project(locations);
  // If the points are this near the middle, any small circle that holds them stays where all obstacles are
  // drawn.
  const double near = earth_.in_proportion(Chart::max_reach - 2 * Chart::max_radius);
  if (std::ranges::any_of(points, [&](const Point& p) { return dot(p, p) > near * near; })) return {};

  // Within the reach, a circle of any size is drawn as a circle. So if none separates there, none does at
  // all.
  Solution solution = solve(*charted.plane(), points);
  if (is_small(earth_, solution)) {
    charted.unproject(solution);
    return {std::move(solution), earth_.in_proportion(Chart::max_radius)};
  }
  // A radius r is drawn as a tan(r / a) or so, which up to a / 50 is within a thousandth of r.
  if (solution.status != Status::ok || solution.circles.front().radius > earth_.radius() / 50) return {};
  return {std::nullopt, 1.001 * solution.circles.front().radius};
}

/// More obstacles only take circles away, so an answer stands if it keeps within what is drawn.
Tiles::Outcome Tiles::solve_afresh(std::span<const Point> locations, const Options& options) const {
  const Viewpoint view{earth_, locations.front()};
  const double max_reach = earth_.in_proportion(2 * Chart::max_radius);
  const auto nearest = obstacles_.nearest(view, max_reach, {options.ignored}, {infinity});
  if (nearest && nearest->radius + nearest->closest.error < options.margin - earth_.min_radius())
    return {Solution{Status::not_separable, {}, obstacles_[nearest->id].feature}};
  double size = options.margin + earth_.in_proportion(1);
  for (const Point& location : locations)
    size = std::max(size, length(earth_.locate(location).position - view.location.position));
  // The first reach and its growth decide only the speed.
  double reach = std::min(4 * (size + (nearest ? std::max(nearest->radius, 0.0) : max_reach)),
                          2 * (options.max_radius + size));
  while (reach <= max_reach) {
    const ChartedObstacles charted{earth_, obstacles_, locations.front(), reach};
    if (!is_accurate_for(earth_, charted, locations, options.margin)) break;
    Solution solution = charted.plane()->largest(charted.chart().project(locations), options);
    const auto is_drawn = [&](const Circle& c) {
      return std::sqrt(dot(c.center, c.center)) + c.radius < 0.999 * reach;
    };
    if (is_small(earth_, solution) && std::ranges::all_of(solution.circles, is_drawn)) {
      charted.unproject(solution);
      return {std::move(solution), earth_.in_proportion(Chart::max_radius)};
    }
    reach *= 2;
  }
  return {};
}

}  // namespace sepcircle::globe
