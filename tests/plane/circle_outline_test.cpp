#include "geometry/convex_hull.h"
#include "support/geos.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

TEST(CirclePolygon, HoldsTheInsideAndEntersNoObstacle) {
  int checked = 0;
  for (unsigned seed = 0; seed < cases(1500); ++seed) {
    Random random{seed};
    const Problem problem = seed % 2 == 0 ? real_problem(random, 12) : grid_problem(random);
    for (const Circle& circle :
         largest_circles(problem.inside, ObstacleIndex{problem.obstacles}, {.all = true}).circles) {
      const Geos polygon = owned(to_geos(geos(), circle_polygon(circle, problem.inside)));
      ASSERT_EQ(GEOSisValid_r(geos(), polygon.get()), 1);
      for (const Point& p : problem.inside)
        ASSERT_EQ(GEOSCovers_r(geos(), polygon.get(), geos_point(p).get()), 1) << describe(problem);
      for (const Segment& s : problem.obstacles) {
        const Geos line =
            s.a == s.b ? geos_point(s.a)
                       : from_wkt(fmt::format("LINESTRING ({} {}, {} {})", s.a.x, s.a.y, s.b.x, s.b.y));
        ASSERT_EQ(GEOSRelatePattern_r(geos(), polygon.get(), line.get(), "FF*******"), 1)
            << describe(problem);
      }
      ++checked;
    }
  }
  EXPECT_GT(checked, 300);
}

TEST(CirclePolygon, IsItsOwnHullWhereverPointsLieOnTheCircle) {
  for (unsigned seed = 0; seed < cases(500); ++seed) {
    Random random{seed};
    const Circle circle{seed % 2 == 0 ? Point{} : Point{500'000.5, 5e6}, 25, {}, {}};
    // Some of these are at or beside the regular corners, and all are on the circle exactly.
    constexpr std::array<Point, 4> on_circle{{{25, 0}, {24, 7}, {20, 15}, {15, 20}}};
    std::vector<Point> inside;
    for (int i = random.whole(1, 10); i > 0; --i) {
      Point step = on_circle.at(static_cast<std::size_t>(random.whole(0, 3)));
      for (int turns = random.whole(0, 3); turns > 0; --turns) step = {-step.y, step.x};
      const double part = random.whole(0, 1) == 0 ? 1 : random.real(0.999, 1);
      inside.push_back({circle.center.x + part * step.x, circle.center.y + part * step.y});
    }
    inside.push_back({circle.center.x, circle.center.y - 25});
    Ring ring = circle_polygon(circle, inside);
    ring.pop_back();
    inside.insert(inside.end(), ring.begin(), ring.end());
    ASSERT_EQ(ring, convex_hull(inside)) << seed;
    ASSERT_GE(ring.size(), 72U) << seed;
  }
}

}  // namespace
}  // namespace sepcircle::test
