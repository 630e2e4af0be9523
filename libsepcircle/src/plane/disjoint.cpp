/// Circles that also avoid those before them, in the plane.

#include "geometry/convex_hull.h"
#include "plane/plane.h"
#include "plane/smallest.h"
#include "plane/written_circles.h"
#include "work/errors.h"

namespace sepcircle {
namespace {

void check_reach(const Circle& circle, double spacing) {
  if (std::max({circle.radius + spacing, std::abs(circle.center.x), std::abs(circle.center.y)}) >
      max_coordinate) {
    throw error_of("its circle reaches past {:g}, and so can be no obstacle to the next: limit the radius",
                   max_coordinate);
  }
}

/// Rounding can push a circle into an obstacle, so it shrinks until it is clear. That may let go of a vertex
/// that it touched. Separating centres form a convex set, so others are then tried on the way to the smallest
/// circle's, within the accuracy that is promised.
void settle_on_doubles(Circle& circle, const Inside& inside, const ObstacleView& obstacles,
                       double max_radius) {
  const Point start = circle.center;
  circle.radius = radius_that_fits(obstacles, start, max_radius);
  if (holds_exactly(start, circle.radius, inside)) return;
  const Point way = find_smallest(inside, obstacles).disk.rounded().center - start;
  const double ulp = 0x1p-53 * (std::max(std::abs(start.x), std::abs(start.y)) + circle.radius);
  for (double step = 0; step <= 4e-10 * circle.radius + ulp; step = std::max(2 * step, ulp)) {
    const double fraction = step > 0 ? std::min(step / norm1(way), 1.0) : 0;
    for (const Point& center : doubles_round({start.x + fraction * way.x, start.y + fraction * way.y})) {
      const double radius = radius_that_fits(obstacles, center, max_radius);
      if (!holds_exactly(center, radius, inside)) continue;
      circle.center = center;
      circle.radius = radius;
      return;
    }
    if (fraction == 1 || ulp == 0) return;
  }
}

}  // namespace

Solution Plane::claim(std::span<const Point> points, const Options& options, FeatureId feature,
                      double spacing) {
  Solution solution = largest(points, options);
  if (solution.circles.empty()) return solution;
  check_reach(solution.circles.front(), spacing);
  const std::vector<Point> hull = convex_hull(points);
  settle_on_doubles(solution.circles.front(), {hull, options.margin}, {&set_, options.ignored},
                    options.max_radius);
  return keep(std::move(solution), feature, spacing);
}

Solution Plane::claim_centered(std::span<const Point> points, const Options& options, FeatureId feature,
                               double spacing) {
  Solution solution = centered(points, options);
  if (solution.circles.empty()) return solution;
  Circle& circle = solution.circles.front();
  check_reach(circle, spacing);
  circle.radius = radius_that_fits({&set_, options.ignored}, circle.center, options.max_radius);
  return keep(std::move(solution), feature, spacing);
}

Solution Plane::keep(Solution solution, FeatureId feature, double spacing) {
  const Circle& circle = solution.circles.front();
  if (circle.radius <= 0) return not_separable({});
  set_.add(as_obstacle(circle.center, circle.radius, spacing, feature));
  for (Workspace& workspace : workspaces_) workspace.shared.reset({&set_});
  return solution;
}

}  // namespace sepcircle
