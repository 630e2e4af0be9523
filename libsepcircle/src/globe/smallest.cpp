/// The smallest separating circle on the globe.
#include "globe/areas/hull.h"
#include "globe/globe.h"
#include "globe/search/voronoi_bound/voronoi_bound.h"

namespace sepcircle::globe {
namespace {

/// Returns the circle that has two inside vertices at the ends of a diameter, if that is as good as the one
/// found. The radius of such a circle varies so little that the search fixes its centre only to decimetres.
std::optional<Circle> across_diameter(const Problem& problem, const Candidate& found) {
  const Earth& earth = problem.earth;
  const Location& first = problem.inside[problem.furthest({earth, found.center}).id].a;
  const Location& second = problem.inside[problem.furthest({earth, first.degrees}).id].a;
  const Viewpoint middle{earth, earth.interpolate(first.degrees, second.degrees, 0.5)};
  const double radius = problem.furthest(middle).radius;
  const double tolerance = contact_factor * earth.roundoff();
  if (radius > found.radius + tolerance ||
      problem.tree.nearest(middle, radius - tolerance, {problem.ignored}) ||
      (problem.admits && !problem.admits(middle.location.degrees))) {
    return std::nullopt;
  }
  return describe(problem, middle.location.degrees, radius).circle;
}

}  // namespace

std::optional<Circle> smallest_for(const Problem& problem) {
  const Earth& earth = problem.earth;
  const Geodesic& first = problem.inside.front();
  std::optional<Circle> circle;
  if (problem.inside.size() == 1) {
    // Every circle that holds a single point holds this one, so it is the answer if it separates.
    const double margin = std::abs(first.clearance);
    if (margin >= problem.max_radius || problem.nearest({earth, first.a.degrees}, margin - earth.roundoff()))
      return std::nullopt;
    circle = describe(problem, first.a.degrees, margin).circle;
    if (margin == 0)
      std::erase_if(circle->contacts, [](const Contact& c) { return c.side == Side::obstacle; });
  } else {
    // With nothing in the way, the circle about any vertex bounds the answer.
    const double reach =
        problem.tree.size() == 0 ? problem.furthest({earth, first.a.degrees}).radius : infinity;
    const std::optional<Candidate> best =
        find_best(problem, Aim::smallest, patches_for_inside(problem, std::min(reach, problem.max_radius)));
    if (!best) return std::nullopt;
    circle = across_diameter(problem, *best);
    if (!circle) circle = describe(problem, best->center, best->radius).circle;
  }
  circle->configuration = Configuration::none;
  return circle;
}

Solution Globe::smallest(std::span<const Point> points, const Options& options) const {
  const auto solve = [&](const Plane& plane, auto flat) { return plane.smallest(flat, options); };
  std::optional<Solution> local = tiles_.solve(points, options.margin, solve).solution;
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
  const std::optional<Circle> round = enclosing_of(earth_, outer_locations(earth_, points), options.margin);
  if (!round) return {Status::unbounded, {}, {}};
  // Some obstacle cuts the enclosing circle, or that would separate. The deepest takes the blame.
  const auto deepest = obstacles_.nearest({earth_, round->center}, round->radius, {options.ignored});
  return refusal(deepest ? std::optional{obstacles_[deepest->id].feature} : std::nullopt, points, options);
}

}  // namespace sepcircle::globe
