#include "maps/onto_map.h"

#include <gtest/gtest.h>

#include <numbers>

#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

/// It is Mercator's on a sphere, with a cut at longitude 10.
void onto_torn_map(std::span<Point> points) {
  constexpr double degree = std::numbers::pi / 180;
  for (Point& point : points)
    point = {6.4e6 * degree * point.x + (point.x > 10 ? 1e6 : 0),
             6.4e6 * std::asinh(std::tan(degree * point.y))};
}

TEST(OntoMap, InterpolatesOnlyWhereThatIsRightToATenthOfAMillimetre) {
  std::size_t projected = 0;
  const Crs crs{.kind = Crs::Kind::projected, .from_degrees = [&](std::span<Point> points) {
                  projected += points.size();
                  onto_torn_map(points);
                }};
  Random random{1};
  constexpr std::size_t circles = 2000;
  constexpr int vertices = 72;
  for (std::size_t trial = 0; trial < circles; ++trial) {
    const Point center{random.real(9.98, 10.02), random.real(-89, 89)};
    const double radius = std::pow(10, random.real(-6, -1.5));
    std::vector<Point> ring(vertices);
    for (double angle = 0; Point & point : ring) {
      point = {center.x + radius * std::cos(angle), center.y + radius * std::sin(angle)};
      angle += 2 * std::numbers::pi / vertices;
    }
    std::vector<Point> wanted = ring;
    onto_torn_map(wanted);
    onto_map(std::array{std::span{ring}}, crs);
    for (std::size_t i = 0; i < ring.size(); ++i)
      ASSERT_LT(std::hypot(ring[i].x - wanted[i].x, ring[i].y - wanted[i].y), 1e-4) << trial;
  }
  EXPECT_LT(projected, circles * vertices / 2);
}

}  // namespace
}  // namespace sepcircle::test
