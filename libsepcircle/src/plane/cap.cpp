#include "plane/cap.h"

#include "plane/smallest.h"

namespace sepcircle {
namespace {

/// Returns how many `step`s the centre can take before some vertex is further than `reach`.
double steps_allowed(std::span<const Point> vertices, const Point& start, const Point& step, double reach) {
  double steps = infinity;
  for (const Point& vertex : vertices) {
    const Point ahead = vertex - start;
    const double along = dot(ahead, step);
    const double rest = std::max(reach * reach - dot(ahead, ahead), 0.0);
    steps = std::min(steps, (along + std::sqrt(along * along + dot(step, step) * rest)) / dot(step, step));
  }
  return steps;
}

Point rounded_normal(const Disk& half_plane) {
  const Coordinates<Exact>& exact = half_plane.in<Exact>();
  return {rounded_quotient(exact.center.x, exact.scale), rounded_quotient(exact.center.y, exact.scale)};
}

/// Separating centres form a convex set, and at each the obstacles are at least as far as the inside. So the
/// last centre on the way that still holds the inside in `radius` is clear of the obstacles at that radius.
Point capped_center(const Inside& inside, const ObstacleView& obstacles, const Disk& smallest,
                    const Disk& largest, double radius) {
  const Point start = smallest.rounded().center;
  const auto fits = [&](const Point& center) { return nearest_range(obstacles, center).lower >= radius; };
  if (fits(start)) return start;
  const Point step = largest.is_half_plane() ? rounded_normal(largest) : largest.rounded().center - start;
  if (dot(step, step) == 0) return start;
  const auto at = [&](double steps) { return Point{start.x + steps * step.x, start.y + steps * step.y}; };
  double enough = std::min(steps_allowed(inside.points(), start, step, radius - inside.margin()),
                           largest.is_half_plane() ? infinity : 1);
  double too_few = 0;
  for (int halving = 0; halving < 12; ++halving) {
    const double middle = (too_few + enough) / 2;
    (fits(at(middle)) ? enough : too_few) = middle;
  }
  return at(enough);
}

}  // namespace

Solution apply_cap(WalkResult found, const Inside& inside, const ObstacleView& obstacles,
                   const Options& options) {
  const double cap = options.max_radius;
  std::optional<Disk> largest = found.opening;
  for (const Answer& answer : found.answers) {
    if (compare_radius(answer.disk, cap) < 0 || found.opening) continue;
    if (!largest || ranks_before(answer.disk, *largest)) largest = answer.disk;
  }
  if (!largest) return {Status::ok, to_circles(found.answers, obstacles), {}};

  const Disk smallest = find_smallest(inside, obstacles).disk;
  if (compare_radius(smallest, cap) > 0) return {Status::not_separable, {}, {}};
  const Circle capped{
      capped_center(inside, obstacles, smallest, *largest, cap), cap, Configuration::none, {}};
  const auto is_cut_short = [&](const Answer& answer) {
    return !options.all || compare_radius(answer.disk, cap) >= 0;
  };
  std::erase_if(found.answers, is_cut_short);
  std::vector<Circle> circles = to_circles(found.answers, obstacles);
  circles.insert(circles.begin(), capped);
  return {Status::capped, std::move(circles), {}};
}

Solution capped_circles(std::vector<Circle> circles, double max_radius) {
  Status status = circles.empty() ? Status::not_separable : Status::ok;
  for (Circle& circle : circles) {
    if (circle.radius < max_radius) continue;
    circle = {circle.center, max_radius, Configuration::none, {}};
    status = Status::capped;
  }
  return {status, std::move(circles), {}};
}

}  // namespace sepcircle
