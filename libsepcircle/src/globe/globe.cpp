/// Circles that hold an inside, on the globe.
#include <numbers>

#include "globe/globe_surface.h"

namespace sepcircle {
namespace {

constexpr double local_tile_size = 4000;
constexpr double global_tile_size = 16'000;
constexpr std::size_t tiles_kept = 24;

std::vector<Segment> with_seamless_outline(std::vector<Segment> segments,
                                           const std::optional<std::vector<Polygon>>& within) {
  for (const Polygon& polygon : within.value_or(std::vector<Polygon>{})) {
    for (const Ring& ring : polygon) append_ring_on_globe(ring, within_outline, 0, segments);
  }
  return segments;
}

bool are_within(std::span<const Point> points, double reach) {
  return std::ranges::all_of(points, [&](const Point& p) { return dot(p, p) <= reach * reach; });
}

bool is_small(const Earth& earth, const Solution& solution) {
  return solution.status != Status::unbounded && std::ranges::all_of(solution.circles, [&](const Circle& c) {
           return c.radius <= earth.in_proportion(Chart::true_radius);
         });
}

/// The last share of the way from 0 to 1 at which `holds` does, given that it does at 0.
template <class Test>
double last_share(const Test& holds, int halvings) {
  if (holds(1)) return 1;
  double share = 0;
  for (int i = 1; i <= halvings; ++i) {
    if (holds(share + std::ldexp(1.0, -i))) share += std::ldexp(1.0, -i);
  }
  return share;
}

}  // namespace

std::shared_ptr<const Surface> make_globe(Obstacles obstacles) {
  return std::make_shared<Globe>(std::move(obstacles));
}

Globe::Globe(Obstacles obstacles)
    : earth_{obstacles.ellipsoid.value_or(Ellipsoid{})},
      arcs_{earth_, with_seamless_outline(std::move(obstacles.segments), obstacles.within)} {
  if (!obstacles.solids.empty()) solids_.emplace(earth_, solid_parts(std::move(obstacles.solids)));
  if (obstacles.within) within_.emplace(earth_, *obstacles.within);
}

Globe::Sheet::Sheet(const Globe& globe, const Chart& drawn_on, Drawing drawing)
    : chart{drawn_on}, sources{std::move(drawing.sources)}, plane{{std::move(drawing.segments)}} {
  if (!globe.solids_ && !globe.within_) return;
  plane.set_face_test([this, &globe](const Point& point, std::span<const FeatureId> ignored) {
    return globe.admits(chart.unproject(point), ignored);
  });
}

bool Globe::admits(const Point& place, std::span<const FeatureId> ignored) const {
  return (!within_ || within_->feature_at(place)) && !(solids_ && solids_->feature_at(place, ignored));
}

std::shared_ptr<Globe::Tile> Globe::tile_at(const Point& place, double size) const {
  const auto middle_of_step = [](double degrees, double steps_in_a_turn) {
    const double step = 360 / std::max(std::ceil(steps_in_a_turn), 1.0);
    return (std::floor(degrees / step) + 0.5) * step;
  };
  const double tiles_round_equator = 2 * std::numbers::pi * Ellipsoid{}.semi_major_axis / size;
  const double latitude = std::clamp(middle_of_step(place.y, tiles_round_equator), -90.0, 90.0);
  const Point middle{middle_of_step(place.x, tiles_round_equator * GeographicLib::Math::cosd(latitude)),
                     latitude};

  const std::scoped_lock lock{tiles_mutex_};
  auto known = std::ranges::find(tiles_, middle, &Tile::middle);
  if (known == tiles_.end()) {
    if (tiles_.size() == tiles_kept) tiles_.pop_back();
    tiles_.emplace_back(std::make_shared<Tile>())->middle = middle;
    known = tiles_.end() - 1;
  }
  std::rotate(tiles_.begin(), known, known + 1);
  return tiles_.front();
}

/// The last level sees the whole Earth.
double Globe::reach_at(std::size_t level) const {
  return earth_.in_proportion(Chart::true_reach) * std::pow(4, level);
}

const Globe::Sheet& Globe::sheet_of(Tile& tile, std::size_t level) const {
  std::call_once(tile.is_drawn.at(level), [&] {
    const Chart chart{earth_, tile.middle, level == 0 ? Chart::Extent::local : Chart::Extent::global};
    tile.sheets.at(level).emplace(*this, chart, arcs_.draw(chart, reach_at(level)));
  });
  return *tile.sheets.at(level);
}

/// A chart knows only outlines, so a solid or the limits of `within` are named here.
Solution Globe::refusal(Solution planar, std::span<const Point> places, const Options& options) const {
  if (const auto solid = solids_ ? solids_->feature_at(places.front(), options.ignored) : std::nullopt)
    planar.blocker = solid;
  if (within_ && !within_->feature_at(places.front())) planar.blocker.reset();
  return {Status::not_separable, {}, planar.blocker};
}

std::optional<Solution> Globe::solve_locally(std::span<const Point> places, const Options& options,
                                             const PlanarSolve& solve) const {
  const std::shared_ptr<Tile> tile = tile_at(places.front(), local_tile_size);
  const Sheet& sheet = sheet_of(*tile, 0);
  const std::vector<Point> points = sheet.chart.project(places);
  // Then a small circle that holds them stays where all obstacles are drawn.
  if (!are_within(points, earth_.in_proportion(Chart::true_reach - 2 * Chart::true_radius)))
    return std::nullopt;
  Solution solution = solve(sheet.plane, points);
  if (solution.status == Status::not_separable) return refusal(std::move(solution), places, options);
  if (!is_small(earth_, solution)) return std::nullopt;
  sheet.chart.unproject(solution);
  for (Circle& circle : solution.circles) name_sources(circle, sheet.sources);
  if (solution.status == Status::capped) solution.circles.front().radius = options.max_radius;
  return solution;
}

Solution Globe::largest(std::span<const Point> places, const Options& options) const {
  const auto solve = [&](const Plane& plane, std::span<const Point> points) {
    return plane.largest(points, options);
  };
  if (std::optional<Solution> solution = solve_locally(places, options, solve)) return std::move(*solution);
  return largest_globally(places, options);
}

Solution Globe::largest_globally(std::span<const Point> places, const Options& options) const {
  const std::shared_ptr<Tile> tile = tile_at(earth_.middle_of(places), global_tile_size);
  const Chart chart{earth_, tile->middle, Chart::Extent::global};
  const std::vector<Point> points = chart.project(places);
  const double limit = earth_.in_proportion(unbounded_radius);
  const double cap = options.max_radius < limit ? options.max_radius : no_limit;
  Options planar = options;
  planar.max_radius = no_limit;
  const double spread = earth_.furthest(chart.middle(), places);

  std::vector<Cap> starts;
  Cap widest;
  for (std::size_t level = 1;; ++level) {
    const double reach = reach_at(level);
    const bool sees_all = arcs_.are_all_within(chart.middle(), reach);
    if (!sees_all && reach < spread) continue;
    const Sheet& sheet = sheet_of(*tile, level);
    if (!options.all && cap == no_limit && sheet.plane.largest(points, planar).status == Status::unbounded) {
      if (sees_all) return {Status::unbounded, {}, {}};
      continue;
    }
    const Solution survey = sheet.plane.largest(points, planar, Goal::survey);
    if (survey.status == Status::not_separable) return refusal(survey, places, options);
    starts.clear();
    widest = {};
    for (const Circle& circle : survey.circles) {
      const Cap rough = chart.to_cap(circle);
      widest = std::max(widest, rough, [](const Cap& a, const Cap& b) { return a.radius < b.radius; });
      if (may_be_peak(earth_, chart, circle, rough)) starts.push_back(rough);
    }
    const bool is_open = survey.status == Status::unbounded;
    if (!sees_all && spread + 2.05 * std::min(is_open ? infinity : widest.radius, cap) > reach) continue;
    if (is_open) widest.radius = infinity;
    if (cap < no_limit && widest.radius > 1.1 * cap) {
      // A circle through the chart's middle has this radius there; any other of that size that holds the
      // middle is larger.
      planar.max_radius = 1.02 * earth_.radius() * std::tan(std::min(cap / earth_.radius(), 1.57));
      planar.all = false;
      const Solution roomy = sheet.plane.largest(points, planar);
      if (roomy.status == Status::not_separable) return {Status::not_separable, {}, {}};
      if (roomy.status == Status::capped) widest.center = chart.to_cap(roomy.circles.front()).center;
    }
    break;
  }

  const bool is_past_limit = widest.radius > 1.1 * cap || widest.radius > 1.01 * limit;
  std::erase_if(starts, [&](const Cap& start) {
    return start.radius > 1.01 * limit || (is_past_limit && (!options.all || start.radius > 1.01 * cap));
  });
  std::vector<Circle> circles =
      refine_largest(earth_, starts, options.all ? SIZE_MAX : 1, [&](const Cap& start) {
        return refine(earth_, arcs_, start, options.ignored,
                      [&](const Plane& plane, const Compass& compass, double /*radius*/) {
                        return plane.largest(compass.project(places),
                                             {.all = true, .margin = options.margin, .stop = options.stop});
                      });
      });
  if (!is_past_limit && circles.empty()) return refusal({}, places, options);
  if (!is_past_limit && circles.front().radius < std::min(cap, limit))
    return {Status::ok, std::move(circles), {}};
  const Point roomy = is_past_limit ? widest.center : circles.front().center;
  std::erase_if(circles,
                [&](const Circle& circle) { return !options.all || circle.radius >= std::min(cap, limit); });
  if (cap == no_limit) return {Status::unbounded, std::move(circles), {}};
  return capped(places, options, roomy, std::move(circles));
}

/// As in the plane (api/cap.h), along the geodesic from the smallest circle's centre to a roomy one.
Solution Globe::capped(std::span<const Point> places, const Options& options, const Point& roomy,
                       std::vector<Circle> circles) const {
  const double cap = options.max_radius;
  const Solution least = smallest(places, options);
  if (least.status != Status::ok || least.circles.front().radius > cap)
    return {Status::not_separable, {}, least.blocker};
  const Point start = least.circles.front().center;
  const auto at = [&](double share) { return earth_.part_way(start, roomy, share); };
  const double held = last_share(
      [&](double share) { return earth_.furthest(at(share), places) + options.margin <= cap; }, 44);
  const double spared = last_share(
      [&](double back) { return arcs_.room_at(at(held * (1 - back)), cap, options.ignored) >= cap; }, 8);
  circles.insert(circles.begin(),
                 {spared == 1 ? start : at(held * (1 - spared)), cap, Configuration::none, {}});
  return {Status::capped, std::move(circles), {}};
}

Solution Globe::smallest(std::span<const Point> places, const Options& options) const {
  const auto solve = [&](const Plane& plane, std::span<const Point> points) {
    return plane.smallest(points, options);
  };
  if (std::optional<Solution> solution = solve_locally(places, options, solve)) return std::move(*solution);

  Solution enclosing = enclosing_on_globe(
      places, {options.margin, Ellipsoid{earth_.radius(), earth_.geodesic().Flattening()}});
  if (enclosing.status != Status::ok) return enclosing;
  const Chart chart{earth_, enclosing.circles.front().center, Chart::Extent::global};
  for (double reach = 2.1 * enclosing.circles.front().radius + 1;; reach *= 4) {
    const Sheet sheet{*this, chart, arcs_.draw(chart, reach)};
    const Solution rough = solve(sheet.plane, chart.project(places));
    if (rough.status != Status::ok) return refusal(rough, places, options);
    const Cap start = chart.to_cap(rough.circles.front());
    if (start.radius >= earth_.in_proportion(unbounded_radius)) return {Status::unbounded, {}, {}};
    if (2.05 * start.radius > reach) continue;
    const auto circle = refine(earth_, arcs_, start, options.ignored,
                               [&](const Plane& plane, const Compass& compass, double /*radius*/) {
                                 return solve(plane, compass.project(places));
                               });
    return circle ? Solution{Status::ok, {*circle}, {}} : refusal({}, places, options);
  }
}

CellSolution Globe::cell(std::span<const Point> /*places*/, const CellOptions& /*options*/) const {
  throw std::invalid_argument{"cells are found in the plane only: project the obstacles first"};
}

Solution enclosing_on_globe(std::span<const Point> places, const EnclosingOptions& options) {
  const Earth earth{options.ellipsoid.value_or(Ellipsoid{})};
  const Chart chart{earth, places.front(), Chart::Extent::local};
  Solution solution = enclosing_in_plane(chart.project(places), options.margin);
  Circle& circle = solution.circles.front();
  if (is_small(earth, solution)) {
    chart.unproject(solution);
    if (std::ranges::all_of(places, [&](const Point& p) { return p == places.front(); }))
      circle.center = places.front();
    return solution;
  }
  // With two contacts the centre closes in by a factor 1 - a cot a each round, for a radius of a radians.
  Point center = earth.middle_of(places);
  for (int round = 0; round < 200; ++round) {
    const Compass compass{earth, center};
    circle = enclosing_in_plane(compass.project(places), options.margin).circles.front();
    const double moved = std::hypot(circle.center.x, circle.center.y);
    center = circle.center = compass.unproject(circle.center);
    for (Contact& contact : circle.contacts) contact.point = compass.unproject(contact.point);
    if (moved < 1e-5) break;
  }
  circle.radius = earth.furthest(center, places) + options.margin;
  return circle.radius < earth.in_proportion(unbounded_radius) ? solution
                                                               : Solution{Status::unbounded, {}, {}};
}

}  // namespace sepcircle
