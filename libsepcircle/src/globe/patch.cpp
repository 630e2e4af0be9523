#include "globe/patch.h"

#include <numbers>

namespace sepcircle::globe {
namespace {

struct Rectangle {
  Vector2 center;
  Vector2 axis;  // Along its longer side.
  double half_length = infinity;
  double half_width = infinity;
};

Rectangle rectangle_along(const Convex& polygon, const Vector2& axis) {
  Box box;
  for (const Vector2& corner : polygon) box.add(Point{dot(corner, axis), cross(axis, corner)});
  const Vector2 center = axis * box.center().x + left_of(axis) * box.center().y;
  if (box.width() >= box.height()) return {center, axis, box.width() / 2, box.height() / 2};
  return {center, left_of(axis), box.height() / 2, box.width() / 2};
}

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

}  // namespace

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

Convex hull_of(std::span<Vector2> points) {
  if (points.size() < 3) return {points.begin(), points.end()};
  std::ranges::sort(points,
                    [](const Vector2& a, const Vector2& b) { return a.x != b.x ? a.x < b.x : a.y < b.y; });
  Convex hull;
  for (int side = 0; side < 2; ++side) {
    const std::size_t start = hull.size();
    for (const Vector2& point : points) {
      while (hull.size() >= start + 2 && cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0)
        hull.pop_back();
      hull.push_back(point);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

Vector2 mean_of(const Convex& polygon) {
  Vector2 sum;
  for (const Vector2& corner : polygon) sum = sum + corner;
  return sum * (1 / static_cast<double>(polygon.size()));
}

double most_on(const Convex& polygon, const Linear& function) {
  double most = -infinity;
  for (const Vector2& corner : polygon) most = std::max(most, function.at(corner));
  return most;
}

Optimum maximise_least(const Convex& polygon, std::span<const Linear> functions) {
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

Convex Patch::corners() const {
  if (half_width == 0) return {{-half_length, 0}, {half_length, 0}};
  return {{-half_length, -half_width},
          {half_length, -half_width},
          {half_length, half_width},
          {-half_length, half_width}};
}

Patch Patch::round(const Earth& earth, const Convex& part) const {
  using GeographicLib::Math;
  const Rectangle rectangle = rectangle_round(part);
  const Vector2& shift = rectangle.center;
  Patch patch{.half_length = rectangle.half_length, .half_width = rectangle.half_width};
  const double departure = azimuth - Math::atan2d(shift.y, shift.x);
  double arrival = 0;
  patch.middle = earth.travel(middle, departure, length(shift), &arrival);
  patch.azimuth =
      Math::AngNormalize(azimuth - Math::atan2d(rectangle.axis.y, rectangle.axis.x) + arrival - departure);
  if (half_width == 0) return patch;

  // Going s and then w ends within K |s x w| (|s| / 6 + |w| / 3) of going s + w at once, to leading order in
  // the curvature K (Gavrilov, The double exponential map and covariant derivation, 2007). A half for each
  // allows for the further terms up to a radius of 0.8 b; tests/globe/bounds_test.cpp measures that.
  const Vector2 across{dot(left_of(shift), rectangle.axis), cross(rectangle.axis, left_of(shift))};
  const double growth = patch.extent(across) * (length(shift) + patch.radius()) /
                            (2 * earth.polar_radius() * earth.polar_radius()) +
                        earth.noise();
  patch.half_length += growth;
  patch.half_width += growth;
  return patch;
}

std::array<Patch, 4> Patch::quarters(const Earth& earth) const {
  std::array<Patch, 4> parts;
  for (std::size_t i = 0; const Vector2& corner : corners())
    parts.at(i++) = round(earth, {{0, 0}, {corner.x, 0}, corner, {0, corner.y}});
  return parts;
}

std::vector<Patch> patches_over(const Earth& earth, const Point& middle, double reach) {
  const double longest_half_side = Patch::most_radius * earth.polar_radius() / std::numbers::sqrt2;
  const Point start{middle.x, std::clamp(middle.y, -90.0, 90.0)};
  if (reach <= longest_half_side) return {{start, 90, reach + earth.noise(), reach + earth.noise()}};
  // Positive curvature brings geodesics together. So the places of a square of offsets are no further from
  // the place of its middle than the offsets are in the plane.
  const int rows = static_cast<int>(std::ceil(std::numbers::sqrt2 * reach / longest_half_side));
  const double side = 2 * reach / rows;
  const double half_diagonal = side / std::numbers::sqrt2;
  std::vector<Patch> patches;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < rows; ++column) {
      const Vector2 offset{(column + 0.5) * side - reach, (row + 0.5) * side - reach};
      if (length(offset) - half_diagonal > reach) continue;
      const Point place =
          earth.travel(start, GeographicLib::Math::atan2d(offset.x, offset.y), length(offset));
      patches.push_back({place, 90, half_diagonal, half_diagonal});
    }
  }
  return patches;
}

}  // namespace sepcircle::globe
