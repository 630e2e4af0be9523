/// The smallest circle round an inside on the globe, with obstacles or without.
#include "globe/globe.h"
#include "globe/voronoi_bound.h"
#include "plane/enclosing.h"

namespace sepcircle::globe {
namespace {

/// Between two vertices the radius is so flat that it fixes the centre only to decimetres. If the middle
/// between them will do, it is the centre.
std::optional<Circle> across_diameter(const Problem& problem, const Candidate& found) {
  const Earth& earth = problem.earth;
  const Place& first = problem.inside[problem.furthest({earth, found.center}).id].a;
  const Place& second = problem.inside[problem.furthest({earth, first.degrees}).id].a;
  const Viewpoint middle{earth, earth.part_way(first.degrees, second.degrees, 0.5)};
  const double radius = problem.furthest(middle).room;
  const double slack = contact_noise * earth.noise();
  if (radius > found.radius + slack || problem.tree.nearest(middle, radius - slack, {problem.ignored}) ||
      (problem.admits && !problem.admits(middle.place.degrees))) {
    return std::nullopt;
  }
  return describe(problem, middle.place.degrees, radius).circle;
}

}  // namespace

std::optional<Circle> smallest_for(const Problem& problem) {
  const Earth& earth = problem.earth;
  const Arc& first = problem.inside.front();
  std::optional<Circle> circle;
  if (problem.inside.size() == 1) {
    // Every other circle holds this one.
    const double margin = std::abs(first.clearance);
    if (margin >= problem.ceiling || problem.nearest({earth, first.a.degrees}, margin - earth.noise()))
      return std::nullopt;
    circle = describe(problem, first.a.degrees, margin).circle;
    if (margin == 0)
      std::erase_if(circle->contacts, [](const Contact& c) { return c.side == Side::obstacle; });
  } else {
    // With nothing in the way, the circle about any vertex bounds the answer.
    const double reach =
        problem.tree.size() == 0 ? problem.furthest({earth, first.a.degrees}).room : infinity;
    const std::optional<Candidate> best =
        find_best(problem, Aim::smallest, patches_for_inside(problem, std::min(reach, problem.ceiling)));
    if (!best) return std::nullopt;
    circle = across_diameter(problem, *best);
    if (!circle) circle = describe(problem, best->center, best->radius).circle;
  }
  circle->configuration = Configuration::none;
  return circle;
}

std::optional<Circle> enclosing_of(const Earth& earth, std::span<const Place> places, double margin) {
  const ArcTree nothing{earth, {}};
  Problem problem{earth, nothing, earth.unbounded_radius()};
  problem.set_inside(places, margin);
  return smallest_for(problem);
}

Solution enclosing_on_globe(std::span<const Point> points, const EnclosingOptions& options) {
  const Earth earth{options.ellipsoid.value_or(Ellipsoid{})};
  const Chart chart{earth, points.front(), Chart::Extent::local};
  Solution solution = enclosing_in_plane(chart.project(points), options.margin);
  if (is_small(earth, solution)) {
    chart.unproject(solution);
    if (std::ranges::count(points, points.front()) == std::ssize(points))
      solution.circles.front().center = points.front();
    return solution;
  }
  std::optional<Circle> circle = enclosing_of(earth, places_of(earth, points), options.margin);
  return circle ? Solution{Status::ok, {std::move(*circle)}, {}} : Solution{Status::unbounded, {}, {}};
}

}  // namespace sepcircle::globe
