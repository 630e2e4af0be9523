#include "plane/written_circles.h"

namespace sepcircle {

double sum_rounded_up(double a, double b) {
  const double sum = a + b;
  // Taking the larger term from the sum is exact (Dekker, 1971).
  const bool is_short = std::abs(a) > std::abs(b) ? sum - a < b : sum - b < a;
  return is_short ? std::nextafter(sum, infinity) : sum;
}

double radius_that_fits(const ObstacleView& obstacles, const Point& center, double max_radius) {
  if (nearest_range(obstacles, center).lower >= max_radius) return max_radius;
  const Disk largest = nearest_obstacle(obstacles, Seed::at(center))->disk;
  if (compare_radius(largest, max_radius) >= 0) return max_radius;
  const double radius = largest.rounded().radius;
  return compare_radius(largest, radius) < 0 ? std::nextafter(radius, -infinity) : radius;
}

bool holds_exactly(const Point& center, double radius, const Inside& inside) {
  return radius >= inside.margin() && std::ranges::all_of(inside.points(), [&](const Point& vertex) {
           return sign_of([&]<class T>(NumberType<T>) {
                    const Vector<T> step = between<T>(center, vertex);
                    const T reach = T{radius} - T{inside.margin()};
                    return reach * reach - dot(step, step);
                  }) >= 0;
         });
}

std::array<Point, 9> doubles_round(const Point& center) {
  const auto three = [](double middle) {
    return std::array{middle, std::nextafter(middle, -infinity), std::nextafter(middle, infinity)};
  };
  std::array<Point, 9> points;
  for (std::size_t i = 0; const double x : three(center.x)) {
    for (const double y : three(center.y)) points.at(i++) = {x, y};
  }
  return points;
}

}  // namespace sepcircle
