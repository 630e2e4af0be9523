// Circles on the ellipsoid, known by construction with GeographicLib.
#include "sepcircle/shape.h"
#include "support/geodesics.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

using geodesy::distance;
using geodesy::travel;

struct Known {
  Point center;
  double radius = 0;
  double turn = 0;

  [[nodiscard]] Point at(double azimuth, double fraction = 1) const {
    return travel(center, turn + azimuth, fraction * radius);
  }

  [[nodiscard]] Segment wall(double azimuth, double clearance = 0, double length = 1.2) const {
    double heading = 0;
    const Point touch = travel(center, turn + azimuth, radius + clearance, &heading);
    return {travel(touch, heading + 90, length * radius), travel(touch, heading - 90, length * radius), 0,
            clearance};
  }
};

ObstacleIndex on_globe(std::vector<Segment> segments) {
  return ObstacleIndex::from({.segments = std::move(segments), .ellipsoid = Ellipsoid{}});
}

void expect_circle(const Solution& solution, const Known& known) {
  ASSERT_EQ(to_string(solution.status), "ok");
  EXPECT_NEAR(solution.circles[0].radius, known.radius, 1e-3 + 1e-9 * known.radius);
  EXPECT_LT(distance(solution.circles[0].center, known.center), 2e-3 + 1e-9 * known.radius);
}

/// From a garden to an ocean, with a share of them on the antimeridian and at the poles.
template <class Check>
void for_circles(unsigned usual, const Check& check) {
  for (unsigned seed = 0; seed < cases(usual) && !testing::Test::HasFailure(); ++seed) {
    Random random{seed};
    Known known{{random.real(-180, 180), random.real(-90, 90)},
                std::pow(10, random.real(0.5, 6.5)),
                random.real(0, 360)};
    if (seed % 4 == 1) known.center.x = 179.99999;
    if (seed % 4 == 2)
      known.center.y = std::copysign(90 - random.real(0, known.radius / 1e5), known.center.y);
    SCOPED_TRACE(fmt::format("seed {}: {} m at {} {}", seed, known.radius, known.center.x, known.center.y));
    check(known);
  }
}

TEST(Globe, LargestBetweenThreeGeodesics) {
  for_circles(120, [](const Known& k) {
    expect_circle(largest_circles(Ring{k.at(10, 0.5)},
                                  on_globe({k.wall(0, 0, 2), k.wall(115, 0, 2), k.wall(230, 0, 2)})),
                  k);
  });
}

TEST(Globe, LargestHeldBackByTheInsideWithClearanceAndMargin) {
  for_circles(120, [](const Known& k) {
    const double clearance = k.radius / 10;
    const auto index = on_globe({k.wall(60, clearance), k.wall(-60, clearance / 2)});
    expect_circle(largest_circles(Ring{k.at(0, 0.95)}, index, {.margin = k.radius / 20}), k);
  });
}

TEST(Globe, EnclosingAndSmallest) {
  for_circles(80, [](const Known& k) {
    expect_circle(enclosing_circle(Ring{k.at(0), k.at(130), k.at(50, 0.9), k.at(235)}, {0, Ellipsoid{}}), k);
    expect_circle(enclosing_circle(Ring{k.at(0), k.at(180), k.at(50, 0.9)}, {0, Ellipsoid{}}), k);
    expect_circle(smallest_circle(Ring{k.at(-60), k.at(60)}, on_globe({k.wall(0)})), k);
  });
}

TEST(Globe, InscribedAndEmpty) {
  for_circles(100, [](const Known& k) {
    // A star whose three inner corners hold the circle.
    const Ring star{k.at(0), k.at(60, 2.2), k.at(120), k.at(180, 2.2), k.at(240), k.at(300, 2.2)};
    expect_circle(inscribed_circles(std::vector<Polygon>{{star}}, {.ellipsoid = Ellipsoid{}}), k);
    const auto index = on_globe({{k.at(0), k.at(0)}, {k.at(125), k.at(125)}, {k.at(240), k.at(240)}});
    expect_circle(
        empty_circles(index, {1, std::vector<Polygon>{{{k.at(0, 0.5), k.at(120, 0.5), k.at(240, 0.5)}}}}), k);
    expect_circle(empty_circles(index), k);
  });
}

TEST(Globe, EmptyWithItsCentreOnTheRegionsOutline) {
  for_circles(24, [](const Known& k) {
    const auto index = on_globe({{k.at(60), k.at(60)}, {k.at(-60), k.at(-60)}});
    expect_circle(
        empty_circles(index, {1, std::vector<Polygon>{{{k.at(90, 0.3), k.at(0, 0.3), k.at(-90, 0.3)}}}}), k);
  });
}

TEST(Globe, TheLargestGapsAreTheFirstOfAll) {
  for (unsigned seed = 0; seed < cases(3); ++seed) {
    Random random{seed};
    // Islands with enough vertices for a search by seeds to be worth while.
    std::vector<Segment> coasts;
    for (int island = 0; island < 30; ++island) {
      const Known known{{random.real(-180, 180), random.real(-80, 80)}, random.real(2e4, 3e5)};
      for (int azimuth = 0; azimuth < 360; azimuth += 6)
        coasts.push_back({known.at(azimuth), known.at(azimuth + 6)});
    }
    const ObstacleIndex index = on_globe(coasts);
    const Solution all = empty_circles(index, {SIZE_MAX});
    for (const std::size_t count : {1U, 12U}) {
      const Solution top = empty_circles(index, {count});
      ASSERT_EQ(top.circles.size(), count) << seed;
      for (std::size_t i = 0; i < count; ++i)
        EXPECT_NEAR(top.circles[i].radius, all.circles.at(i).radius, 1e-3) << seed;
    }
  }
}

TEST(Globe, CapsAtAnySize) {
  for_circles(30, [](const Known& k) {
    const Point near_wall = k.at(0, 0.9);
    const Point touch = k.at(0);
    const Solution solution =
        largest_circles(Ring{near_wall}, on_globe({k.wall(0)}), {.max_radius = k.radius});
    ASSERT_EQ(solution.status, Status::capped);
    EXPECT_EQ(solution.circles[0].radius, k.radius);
    EXPECT_LE(distance(solution.circles[0].center, near_wall), k.radius + 1e-3);
    EXPECT_GE(distance(solution.circles[0].center, touch), k.radius - 1e-3);
  });
}

TEST(Globe, FindsTheWidestPlaceBetweenTwoMeridians) {
  const auto index = on_globe({{{10, -30}, {10, 30}}, {{12, -30}, {12, 30}}});
  EXPECT_NEAR(largest_circles(Ring{{11.1, 0.2}}, index).circles.at(0).radius, distance({11, 0}, {12, 0}),
              1e-3);
}

TEST(Globe, IsUnboundedFromTenThousandKilometres) {
  const auto solve = [](double radius) {
    const Known k{{20, 10}, radius};
    std::vector<Segment> posts;
    for (int azimuth = 0; azimuth < 360; azimuth += 10) posts.push_back({k.at(azimuth), k.at(azimuth)});
    return largest_circles(Ring{k.center}, on_globe(posts)).status;
  };
  EXPECT_EQ(solve(9.999e6), Status::ok);
  EXPECT_EQ(solve(1.0001e7), Status::unbounded);
}

TEST(Globe, SeamsAreNoObstacles) {
  Ring cap{{180, -90}, {-180, -90}};
  for (int longitude = -180; longitude <= 180; ++longitude) cap.push_back({1.0 * longitude, -80});
  const double radius =
      inscribed_circles(std::vector<Polygon>{{cap}}, {.ellipsoid = Ellipsoid{}}).circles.at(0).radius;
  EXPECT_NEAR(radius, distance({0, -90}, {0, -80}), 50);
  Obstacles land{.ellipsoid = Ellipsoid{}};
  add_obstacle(land, {.polygons = {{cap}}}, {.feature = 5, .solid = true});
  EXPECT_EQ(largest_circles(Ring{{179, -85}}, ObstacleIndex::from(land)).blocker, 5);
}

}  // namespace
}  // namespace sepcircle::test
