/// The smallest circle round some points on the globe.
#include "plane/enclosing.h"
#include "globe/areas/hull.h"
#include "globe/charts/tiles.h"
#include "globe/globe.h"

namespace sepcircle::globe {

std::optional<Circle> enclosing_of(const Earth& earth, std::span<const Location> locations, double margin) {
  const GeodesicTree nothing{earth, {}};
  Problem problem{earth, nothing, earth.unbounded_radius()};
  problem.set_inside(locations, margin);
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
  std::optional<Circle> circle = enclosing_of(earth, outer_locations(earth, points), options.margin);
  return circle ? Solution{Status::ok, {std::move(*circle)}, {}} : Solution{Status::unbounded, {}, {}};
}

}  // namespace sepcircle::globe
