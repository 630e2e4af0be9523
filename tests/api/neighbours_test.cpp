// A point's neighbours are all that its circles need, and are few.
#include "api/neighbours.h"

#include <GeographicLib/Geodesic.hpp>

#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

Obstacles only_neighbours(Obstacles obstacles, const Point& point) {
  const std::vector<FeatureId> kept = neighbours_of(point, ObstacleIndex::from(obstacles));
  std::erase_if(obstacles.segments,
                [&](const Segment& s) { return !std::ranges::binary_search(kept, s.feature); });
  return obstacles;
}

TEST(Neighbours, GiveEveryCircleOfAllTheObstacles) {
  std::size_t left_out = 0;
  for (unsigned seed = 0; seed < cases(1500); ++seed) {
    Random random{seed};
    Problem problem = seed % 2 == 0 ? grid_problem(random, 80, 12) : real_problem(random, 40);
    if (seed % 3 == 0) problem = with_offsets(problem, random);
    const double shift = seed % 5 == 0 ? std::ldexp(1.0, random.whole(3, 30)) : 0;
    for (Point& point : problem.inside) point.x += shift;
    for (FeatureId number = 0; Segment & segment : problem.obstacles) segment.feature = number++;
    const Obstacles some = only_neighbours({problem.obstacles}, problem.inside.front());
    left_out += problem.obstacles.size() - some.segments.size();
    const Options options{.all = true, .margin = problem.margin};
    for (const auto solve : {largest_circles, smallest_circle}) {
      ASSERT_EQ(describe(solve(problem.inside, ObstacleIndex{some.segments}, options)),
                describe(solve(problem.inside, ObstacleIndex{problem.obstacles}, options)))
          << seed;
    }
  }
  EXPECT_GT(left_out, 5 * cases(1500));
}

/// Measures true distances from centres all round, and wants the nearest obstacle of each empty disk kept.
TEST(Neighbours, OnTheGlobeIncludeAllThatEmptyDisksTouch) {
  const GeographicLib::Geodesic& earth = GeographicLib::Geodesic::WGS84();
  std::size_t left_out = 0;
  for (unsigned seed = 0; seed < cases(40); ++seed) {
    Random random{seed};
    const auto away = [&](const Point& from, double azimuth, double distance) {
      Point to;
      earth.Direct(from.y, from.x, azimuth, distance, to.y, to.x);
      return to;
    };
    const Point pole{random.real(-180, 180), random.real(-90, 90)};
    const double size = std::pow(10, random.real(2, 6.9));
    const double azimuth = random.real(0, 360);
    // Near the rim of one disk through the pole, where the ellipsoid decides which of them are touched.
    const Point middle = away(pole, azimuth, size);
    Obstacles obstacles{.ellipsoid = Ellipsoid{}};
    for (FeatureId number = 0; number < 150; ++number) {
      const Point place = away(middle, random.real(0, 360), size * (1 + std::pow(10, random.real(-7, -0.5))));
      obstacles.segments.push_back({place, place, number, seed % 2 == 0 ? 0 : size * random.real(0, 1e-5)});
    }
    const std::vector<FeatureId> kept = neighbours_of(pole, ObstacleIndex::from(obstacles));
    left_out += obstacles.segments.size() - kept.size();
    for (int trial = 0; trial < 150; ++trial) {
      const Point center = away(middle, random.real(0, 360), size * std::pow(10, random.real(-8, 0.3)));
      const auto room = [&](const Segment& s) {
        double distance = 0;
        earth.Inverse(center.y, center.x, s.a.y, s.a.x, distance);
        return distance - s.clearance;
      };
      const Segment nearest = std::ranges::min(obstacles.segments, {}, room);
      if (room({pole, pole}) <= room(nearest) && room(nearest) <= 1e7) {
        ASSERT_TRUE(std::ranges::binary_search(kept, nearest.feature)) << seed << " " << trial;
      }
    }
  }
  EXPECT_GT(left_out, 20 * cases(40));
}

TEST(Neighbours, OfAPointFarFromATownAreAFewOnItsEdge) {
  Random random{1};
  Obstacles town;
  for (FeatureId number = 0; number < 20'000; ++number) {
    const Point place = random.anywhere(0.1);
    town.segments.push_back({place, {place.x + 1e-4, place.y}, number});
  }
  EXPECT_LT(only_neighbours(town, {5, 1}).segments.size(), 60U);
  town.ellipsoid = Ellipsoid{};
  EXPECT_LT(only_neighbours(town, {5, 1}).segments.size(), 2000U);
}

}  // namespace
}  // namespace sepcircle::test
