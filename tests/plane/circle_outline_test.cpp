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

}  // namespace
}  // namespace sepcircle::test
