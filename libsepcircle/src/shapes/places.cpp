#include "shapes/places.h"

#include <cmath>

#include "geometry/box.h"

namespace sepcircle {
namespace {

/// Text formats keep 15 digits of a coordinate. This function rounds as they do, by the exact product.
double to_15_digits(double number) {
  double scale = 1;
  for (int digits = 0; digits < 15 && std::abs(number) * scale < 1e14; ++digits) scale *= 10;
  const double product = number * scale;
  const double whole = std::nearbyint(product);
  const double rest = (product - whole) + std::fma(number, scale, -product);
  return (std::abs(rest) > 0.5 ? whole + std::copysign(1, rest) : whole) / scale;
}

}  // namespace

std::vector<Point> distinct_vertices(const GivenShape& given) {
  std::vector<Point> points = given_vertices(given);
  if (!std::ranges::all_of(points, [](const Point& point) { return std::isfinite(point.x + point.y); }))
    return {};
  for (Point& point : points) point = {to_15_digits(point.x), to_15_digits(point.y)};
  std::ranges::sort(points, {}, [](const Point& point) { return std::pair{point.x, point.y}; });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

Fingerprint place_of(std::span<const Point> points) {
  Fingerprint place{1, 2};
  for (const Point& point : points) {
    place = {mixed(mixed(place[0] + bits_of(point.x)) + bits_of(point.y)),
             mixed(mixed(place[1] + bits_of(point.y)) ^ bits_of(point.x))};
  }
  return place;
}

Point rough_place_of(std::span<const Point> points, double tolerance) {
  const auto [low, high] = Box::around(points);
  return {(low.x + 2 * high.x) / (6 * tolerance), (low.y + 2 * high.y) / (6 * tolerance)};
}

Fingerprint square_at(double x, double y) {
  return place_of(std::array{Point{std::floor(x), std::floor(y)}});
}

bool are_near(std::span<const Point> points, std::span<const Point> others, double tolerance) {
  const auto key = [](const Point& point) { return std::pair{point.x, point.y}; };
  return std::ranges::all_of(points, [&](const Point& point) {
    auto other = std::ranges::lower_bound(others, point.x - tolerance, {}, &Point::x);
    while (other != others.end() && other->x <= point.x + tolerance) {
      if (std::abs(other->y - point.y) <= tolerance) return true;
      // An upright side may have many vertices, so those that are too high or too low are passed at once.
      const double from = other->y < point.y ? point.y - tolerance : std::numeric_limits<double>::infinity();
      other = std::ranges::lower_bound(other + 1, others.end(), std::pair{other->x, from}, {}, key);
    }
    return false;
  });
}

}  // namespace sepcircle
