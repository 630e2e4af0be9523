/// Circles that also avoid those before them, on the globe.
#include "globe/globe.h"

namespace sepcircle::globe {

Solution Globe::claim(std::span<const Point> points, const Options& options, FeatureId feature,
                      double spacing) {
  return keep(largest_after(tiles_.solve_afresh(points, options), points, options), options, feature,
              spacing);
}

Solution Globe::claim_centered(std::span<const Point> points, const Options& options, FeatureId feature,
                               double spacing) {
  return keep(centered(points, options), options, feature, spacing);
}

Solution Globe::keep(Solution solution, const Options& options, FeatureId feature, double spacing) {
  if (solution.circles.empty()) return solution;
  Circle& circle = solution.circles.front();
  circle.radius = radius_that_fits(earth_, obstacles_, circle.center, circle.radius, options.ignored);
  if (circle.radius < earth_.min_radius() / 2) return {Status::not_separable, {}, {}};
  Geodesic obstacle = Geodesic::point(earth_.locate(circle.center), circle.radius + spacing);
  obstacle.feature = feature;
  obstacle.source = obstacles_.size();
  obstacles_.add(obstacle);
  return solution;
}

}  // namespace sepcircle::globe
