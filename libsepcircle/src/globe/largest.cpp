/// The largest separating circle on the globe.
#include "globe/globe.h"
#include "globe/search/local_maxima.h"
#include "globe/search/voronoi_bound/voronoi_bound.h"

namespace sepcircle::globe {
namespace {

/// Returns a centre for a circle of the maximum radius, as plane/cap.h does. It is the first at which the
/// circle fits, on the way from the smallest circle's centre to the `feasible` one. The distance to the
/// inside is convex, so every centre on that way holds it.
Point capped_center(const Problem& problem, const Point& feasible) {
  const std::optional<Circle> smallest = smallest_for(problem);
  if (!smallest) return feasible;
  const auto fits = [&](const Point& center) {
    const Viewpoint view{problem.earth, center};
    return !problem.tree.nearest(view, problem.max_radius, {problem.ignored}) &&
           problem.furthest(view).radius <= problem.max_radius;
  };
  if (fits(smallest->center)) return smallest->center;
  Point enough = feasible;
  Point too_near = smallest->center;
  for (int halving = 0; halving < 8; ++halving) {
    const Point middle = problem.earth.interpolate(too_near, enough, 0.5);
    (fits(middle) ? enough : too_near) = middle;
  }
  return enough;
}

}  // namespace

Solution Globe::largest(std::span<const Point> points, const Options& options) const {
  const auto solve = [&](const Plane& plane, auto flat) { return plane.largest(flat, options); };
  return largest_after(tiles_.solve(points, options.margin, solve), points, options);
}

std::optional<Candidate> Globe::search_largest(const Problem& problem, std::span<const Point> points,
                                               const Options& options, double reach) const {
  const auto search = [&](const Problem& own) {
    return find_best(own, Aim::largest, patches_for_inside(own, reach));
  };
  // A feature that has twins among the obstacles takes nothing from them by being ignored.
  const std::span<const FeatureId> ignored = options.ignored;
  if (!ignored.empty() && (solids_ || ignored.size() > 1 || !obstacles_.is_repeated(ignored.front())))
    return search(problem);
  LastSearch& last = last_searches_.local();
  const std::tuple terms{options.margin, reach, problem.max_radius, obstacles_.size()};
  if (last.terms == terms && std::ranges::equal(last.points, points)) return last.best;
  // The shared search ignores no twin, so that it does not matter which of them comes first.
  last = {
      {points.begin(), points.end()},
      terms,
      search(ignored.empty() ? problem
                             : problem_for(points, {.margin = options.margin}, problem.max_radius).value())};
  return last.best;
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
  const std::optional<Candidate> best =
      search_largest(*problem, points, options, std::min(charted.max_radius, problem->max_radius));
  if (!best) return {Status::not_separable, {}, smallest_by_search(points, options).blocker};

  Solution solution{
      Status::ok, options.all ? find_lesser_maxima(*problem, *best) : std::vector<Circle>{}, {}};
  if (reaches_max_radius(*problem, *best)) {
    solution.status = has_cap ? Status::capped : Status::unbounded;
    if (has_cap)
      solution.circles.insert(
          solution.circles.begin(),
          {capped_center(*problem, best->center), options.max_radius, Configuration::none, {}});
  } else {
    put_best_first(*problem, *best, solution.circles);
  }
  return solution;
}

}  // namespace sepcircle::globe
