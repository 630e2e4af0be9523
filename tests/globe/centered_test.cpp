// The clear radius on the globe, against plain geodesics.
#include "support/geodesics.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

TEST(CenteredOnGlobe, IsTheGeodesicDistanceToTheNearestObstacle) {
  int circles = 0;
  for (unsigned seed = 0; seed < cases(200); ++seed) {
    Random random{seed};
    const Point middle{seed % 3 == 0 ? 180 : random.real(-180, 180),
                       seed % 7 == 0 ? 90 : random.real(-85, 85)};
    const double size = std::pow(10, random.real(1, 6.5));
    const auto near = [&](const Point& from, double reach) {
      return geodesy::travel(from, random.real(0, 360), random.real(0, reach));
    };
    std::vector<Segment> obstacles;
    for (FeatureId feature = 0; feature < 6; ++feature) {
      const Point a = near(middle, size);
      obstacles.push_back(
          {a, feature % 2 == 0 ? a : near(a, size / 2), feature, random.whole(0, 1) * size / 50});
    }
    std::vector<Point> inside{near(middle, size)};
    if (seed % 2 == 0) inside.push_back(near(inside[0], size / 3));
    const Point center = seed % 2 == 0 ? geodesy::interpolate(inside[0], inside[1], 0.5) : inside[0];
    const double wanted = geodesy::Walls{obstacles}.nearest(center).at(0).length;

    const Solution found =
        centered_circle(inside, ObstacleIndex::from({.segments = obstacles, .ellipsoid = Ellipsoid{}}));
    ASSERT_EQ(found.status,
              wanted > geodesy::distance(center, inside[0]) ? Status::ok : Status::not_separable)
        << seed;
    for (const Circle& circle : found.circles) {
      ++circles;
      EXPECT_LT(geodesy::distance(circle.center, center), 1e-3) << seed;
      EXPECT_NEAR(circle.radius, wanted, 1e-3) << seed;
      const Segment& nearest = obstacles.at(circle.contacts.at(0).feature);
      EXPECT_NEAR(geodesy::Walls({&nearest, 1}).nearest(center).at(0).length, wanted, 1e-3) << seed;
    }
  }
  EXPECT_GT(circles, 100);
}

TEST(CenteredOnGlobe, IsCappedOrUnboundedFarFromObstacles) {
  const ObstacleIndex mast =
      ObstacleIndex::from({.segments = {{{180, 0}, {180, 0}}}, .ellipsoid = Ellipsoid{}});
  const std::vector<Point> well{{0, 1}};
  EXPECT_EQ(centered_circle(well, mast).status, Status::unbounded);
  EXPECT_EQ(centered_circle(well, mast, {.max_radius = 500}).circles.at(0).radius, 500);
}

}  // namespace
}  // namespace sepcircle::test
