/// The largest and the smallest circle that separate, on the globe.
#include "globe/globe.h"
#include "globe/seams.h"
#include "globe/voronoi_bound.h"

namespace sepcircle::globe {
namespace {

/// As in the plane (plane/cap.h): the first centre with room, on the way from the smallest circle's to one
/// that has it. The distance to the inside is convex, so all on the way hold it.
Point capped_center(const Problem& problem, const Point& roomy) {
  const std::optional<Circle> least = smallest_for(problem);
  if (!least) return roomy;
  const auto fits = [&](const Point& center) {
    const Viewpoint view{problem.earth, center};
    return !problem.tree.nearest(view, problem.ceiling, {problem.ignored}) &&
           problem.furthest(view).room <= problem.ceiling;
  };
  if (fits(least->center)) return least->center;
  Point enough = roomy;
  Point too_near = least->center;
  for (int halving = 0; halving < 8; ++halving) {
    const Point middle = problem.earth.part_way(too_near, enough, 0.5);
    (fits(middle) ? enough : too_near) = middle;
  }
  return enough;
}

/// The local maxima, of which the best may be missing.
std::vector<Circle> maxima_beside(const Problem& problem, const Candidate& best) {
  const Earth& earth = problem.earth;
  const double most_radius = best.radius + earth.in_proportion(1e-3);
  const auto find_in = [&](const Problem& among) {
    const double reach = reach_of_lesser_maxima(among, best.center, most_radius);
    // From another vertex they are further by the inside's width at most.
    const double width = among.furthest({earth, among.inside.front().a.degrees}).sight.distance;
    return find_maxima(among, patches_for_inside(among, reach < best.radius ? reach + width : reach),
                       SIZE_MAX, Slide::give_ends);
  };
  if (!problem.pins.empty()) return find_in(problem);
  const ArcTree near{earth, arcs_round_inside(problem, most_radius)};
  if (near.size() == 0) return {};
  return find_in({.earth = earth,
                  .tree = near,
                  .ceiling = std::min(problem.ceiling, most_radius),
                  .most_steps = problem.most_steps,
                  .inside = problem.inside,
                  .inside_gap = problem.inside_gap});
}

}  // namespace

std::vector<Place> places_of(const Earth& earth, std::span<const Point> points) {
  std::vector<Place> places;
  places.reserve(points.size());
  for (const Point& point : points) places.push_back(earth.place(point));
  return outer_places(earth, std::move(places));
}

Globe::Globe(Obstacles obstacles)
    : earth_{obstacles.ellipsoid.value_or(Ellipsoid{})},
      obstacles_{earth_, arcs_from(std::move(obstacles))},
      tiles_{earth_, obstacles_} {}

Globe::Globe(const Globe& other)
    : earth_{other.earth_},
      solids_{other.solids_},
      within_{other.within_},
      obstacles_{other.obstacles_},
      tiles_{earth_, obstacles_} {}

std::vector<Arc> Globe::arcs_from(Obstacles obstacles) {
  const auto count = static_cast<std::uint32_t>(obstacles.segments.size());
  const std::vector<std::uint32_t> sources = remove_seams(obstacles, obstacles.cut_polygons);
  std::vector<Arc> arcs = arcs_of(earth_, obstacles.segments, sources);
  if (!obstacles.solids.empty()) solids_.emplace(earth_, solid_parts(std::move(obstacles.solids)));
  if (obstacles.within) {
    Region region = union_of(earth_, *obstacles.within, count);
    arcs.insert(arcs.end(), region.outline.begin(), region.outline.end());
    within_ = std::move(region.area);
  }
  return arcs;
}

bool Globe::admits(const Point& place, std::span<const FeatureId> ignored) const {
  return (!within_ || within_->holds(place)) && !(solids_ && solids_->feature_at(place, ignored));
}

bool Globe::admits_all(std::span<const Circle> circles, std::span<const FeatureId> ignored) const {
  return std::ranges::all_of(circles, [&](const Circle& circle) { return admits(circle.center, ignored); });
}

std::optional<Problem> Globe::problem_for(std::span<const Point> points, const Options& options,
                                          double ceiling) const {
  Problem problem{earth_, obstacles_, ceiling, {}, options.ignored};
  problem.set_inside(places_of(earth_, points), options.margin);
  if (!solids_ && !within_) return problem;
  // A circle lies in the face of each vertex that it holds, unless the vertex is on an outline.
  for (const Arc& vertex : problem.inside) {
    if (std::ranges::none_of(problem.pins,
                             [&](const Problem::Pin& pin) { return pin.point.has_ends_of(vertex); }))
      return admits(vertex.a.degrees, options.ignored) ? std::optional{std::move(problem)} : std::nullopt;
  }
  problem.admits = [this, ignored = options.ignored](const Point& place) { return admits(place, ignored); };
  return problem;
}

/// The searches know only outlines, so a solid or the limits of `within` are named here.
Solution Globe::refusal(std::optional<FeatureId> blocker, std::span<const Point> points,
                        const Options& options) const {
  if (const auto solid = solids_ ? solids_->feature_at(points.front(), options.ignored) : std::nullopt)
    blocker = solid;
  if (blocker == within_outline || (within_ && !within_->holds(points.front()))) blocker.reset();
  return {Status::not_separable, {}, blocker};
}

Solution Globe::largest(std::span<const Point> points, const Options& options) const {
  if (options.engine == Engine::voronoi && obstacles_.most_clearance() > 0)
    throw std::invalid_argument{"the voronoi engine cannot express clearances: use the engine auto"};
  const auto solve = [&](const Plane& plane, std::span<const Point> flat) {
    return plane.largest(flat, options);
  };
  return largest_after(tiles_.solve(points, options.margin, solve), points, options);
}

Solution Globe::claim(std::span<const Point> points, const Options& options, FeatureId feature,
                      double spacing) {
  Solution solution = largest_after(tiles_.solve_afresh(points, options), points, options);
  if (solution.circles.empty()) return solution;
  Circle& circle = solution.circles.front();
  circle.radius = radius_that_fits(earth_, obstacles_, circle.center, circle.radius, options.ignored);
  if (circle.radius < earth_.least_radius() / 2) return {Status::not_separable, {}, {}};
  Arc obstacle = Arc::point(earth_.place(circle.center), circle.radius + spacing);
  obstacle.feature = feature;
  obstacle.source = obstacles_.size();
  obstacles_.add(obstacle);
  return solution;
}

Solution Globe::largest_after(Tiles::Outcome charted, std::span<const Point> points,
                              const Options& options) const {
  std::optional<Solution> local = std::move(charted.solution);
  if (local && local->status == Status::not_separable) return refusal(local->blocker, points, options);
  if (local && local->status == Status::capped) local->circles.front().radius = options.max_radius;
  if (local && admits_all(local->circles, options.ignored)) return std::move(*local);

  const bool has_cap = options.max_radius < earth_.unbounded_radius();
  const std::optional<Problem> problem =
      problem_for(points, options, has_cap ? options.max_radius : earth_.unbounded_radius());
  if (!problem) return refusal({}, points, options);
  const std::optional<Candidate> best = find_best(
      *problem, Aim::largest, patches_for_inside(*problem, std::min(charted.most_radius, problem->ceiling)));
  if (!best) return {Status::not_separable, {}, smallest_by_search(points, options).blocker};

  Solution solution{Status::ok, options.all ? maxima_beside(*problem, *best) : std::vector<Circle>{}, {}};
  if (reaches_ceiling(*problem, *best)) {
    solution.status = has_cap ? Status::capped : Status::unbounded;
    if (has_cap)
      solution.circles.insert(
          solution.circles.begin(),
          {capped_center(*problem, best->center), options.max_radius, Configuration::none, {}});
  } else {
    lead_with(*problem, *best, solution.circles);
  }
  return solution;
}

Solution Globe::smallest(std::span<const Point> points, const Options& options) const {
  std::optional<Solution> local = tiles_
                                      .solve(points, options.margin,
                                             [&](const Plane& plane, std::span<const Point> flat) {
                                               return plane.smallest(flat, options);
                                             })
                                      .solution;
  if (!local || !admits_all(local->circles, options.ignored)) return smallest_by_search(points, options);
  if (local->status == Status::not_separable) return refusal(local->blocker, points, options);
  if (std::ranges::count(points, points.front()) == std::ssize(points))
    local->circles.front().center = points.front();
  return std::move(*local);
}

Solution Globe::smallest_by_search(std::span<const Point> points, const Options& options) const {
  const std::optional<Problem> problem = problem_for(points, options, earth_.unbounded_radius());
  if (!problem) return refusal({}, points, options);
  if (std::optional<Circle> circle = smallest_for(*problem)) return {Status::ok, {std::move(*circle)}, {}};
  const std::optional<Circle> round = enclosing_of(earth_, places_of(earth_, points), options.margin);
  if (!round) return {Status::unbounded, {}, {}};
  // Some obstacle cuts the enclosing circle, or that would separate. The deepest takes the blame.
  const auto deepest = obstacles_.nearest({earth_, round->center}, round->radius, {options.ignored});
  return refusal(deepest ? std::optional{obstacles_[deepest->id].feature} : std::nullopt, points, options);
}

}  // namespace sepcircle::globe
