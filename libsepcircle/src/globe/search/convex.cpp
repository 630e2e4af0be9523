#include "globe/search/convex.h"

#include "geometry/convex_hull.h"

namespace sepcircle::globe {
namespace {

Rectangle rectangle_along(const Convex& polygon, const Vector2& axis) {
  Box box;
  for (const Vector2& corner : polygon) box.add(Point{dot(corner, axis), cross(axis, corner)});
  const Vector2 center = axis * box.center().x + left_of(axis) * box.center().y;
  if (box.width() >= box.height()) return {center, axis, box.width() / 2, box.height() / 2};
  return {center, left_of(axis), box.height() / 2, box.width() / 2};
}

}  // namespace

/// The rectangle of least area has a side along an edge. One with a longer diagonal than the upright one is
/// passed over, so that halving always shrinks a patch.
Rectangle rectangle_round(const Convex& polygon) {
  Rectangle best = rectangle_along(polygon, {1, 0});
  const double upright = length(Vector2{best.half_length, best.half_width});
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Rectangle other = rectangle_along(polygon, unit(polygon[(i + 1) % polygon.size()] - polygon[i]));
    if (other.half_length * other.half_width < best.half_length * best.half_width &&
        length(Vector2{other.half_length, other.half_width}) <= upright) {
      best = other;
    }
  }
  return best;
}

void clip(Convex& polygon, const Linear& function) {
  if (std::ranges::all_of(polygon, [&](const Vector2& corner) { return function.at(corner) >= 0; })) return;
  Convex kept;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Vector2& from = polygon[i];
    const Vector2& to = polygon[i + 1 < polygon.size() ? i + 1 : 0];
    const double here = function.at(from);
    const double there = function.at(to);
    if (here >= 0) kept.push_back(from);
    if ((here > 0 && there < 0) || (here < 0 && there > 0))
      kept.push_back(from + (to - from) * (here / (here - there)));
  }
  polygon = std::move(kept);
}

std::array<Convex, 2> halves_of(const Convex& polygon) {
  const Rectangle rectangle = rectangle_round(polygon);
  const Linear ahead{-dot(rectangle.center, rectangle.axis), rectangle.axis};
  std::array<Convex, 2> halves{polygon, polygon};
  clip(halves[0], ahead);
  clip(halves[1], -ahead);
  return halves;
}

Convex hull_of(std::span<const Vector2> offsets) {
  if (offsets.size() < 3) return {offsets.begin(), offsets.end()};
  std::vector<Point> points;
  for (const Vector2& offset : offsets) points.push_back({offset.x, offset.y});
  Convex hull;
  for (const Point& corner : convex_hull(points)) hull.push_back({corner.x, corner.y});
  return hull;
}

Vector2 mean_of(const Convex& polygon) {
  Vector2 sum;
  for (const Vector2& corner : polygon) sum = sum + corner;
  return sum * (1 / static_cast<double>(polygon.size()));
}

double max_on(const Convex& polygon, const Linear& function) {
  double greatest = -infinity;
  for (const Vector2& corner : polygon) greatest = std::max(greatest, function.at(corner));
  return greatest;
}

Optimum maximise_minimum(const Convex& polygon, std::span<const Linear> functions) {
  // The greatest is at a corner of some part in which one function is the least.
  Optimum best;
  for (const Linear& function : functions) {
    Convex part = polygon;
    for (const Linear& other : functions) clip(part, other - function);
    for (const Vector2& corner : part) {
      if (function.at(corner) > best.value) best = {function.at(corner), corner};
    }
  }
  return best;
}

}  // namespace sepcircle::globe
