// Which lines and necks are chosen, on shapes whose answers can be worked out by hand.
#include "sepcircle/axis.h"
#include "support/plain_geometry.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

std::vector<Centerline> lines_in(const Polygon& polygon, const LineOptions& wanted = {},
                                 double clearance = 0) {
  return centerlines({&polygon, 1}, {.clearance = clearance}, wanted).lines;
}

/// The river is 4 wide south of its island, and 14 north of it.
Polygon river_with_island() { return {rectangle(0, 0, 200, 30), rectangle(80, 4, 120, 16)}; }

TEST(Choices, TheMainLinePassesAnIslandOnTheWideSide) {
  EXPECT_NEAR(lines_in(river_with_island(), {.keep = Keep::main}).at(0).min_width, 14, 1e-9);
}

TEST(Choices, TheMainLineLeavesALongCreekAlone) {
  const Polygon river{{{0, 0}, {200, 0}, {200, 30}, {102, 30}, {102, 300}, {100, 300}, {100, 30}, {0, 30}}};
  EXPECT_NEAR(lines_in(river, {.keep = Keep::main}).at(0).min_width, 30, 1e-9);
}

TEST(Choices, ARoadThatIsCutAslantKeepsItsWidth) {
  const std::vector<Centerline> lines = lines_in({{{0, 0}, {100, 0}, {115, 8}, {0, 8}}});
  ASSERT_EQ(lines.size(), 1U);
  EXPECT_NEAR(lines[0].min_width, 8, 1e-9);
}

TEST(Choices, APointedLobeBehindAWaistIsNoWedge) {
  const Polygon field{{{0, 0}, {60, 0}, {60, 20}, {75, 8}, {100, 30}, {75, 40}, {60, 38}, {60, 60}, {0, 60}}};
  EXPECT_NEAR(narrowest({&field, 1}).necks.at(0).width, 18, 1e-9);
  EXPECT_LE(lines_in(field).at(0).min_width, 18);
}

TEST(Choices, ANearlyStraightWallDoesNotShortenALine) {
  EXPECT_NEAR(lines_in({{{0, 0}, {5, -0.001}, {79, -0.001}, {84, 0}, {84, 7}, {0, 7}}}).at(0).length, 77,
              0.01);
}

TEST(Choices, AGateIntoASmallYardIsANeck) {
  const Polygon field{{{0, 0},
                       {200, 0},
                       {200, 99},
                       {201, 99},
                       {201, 95},
                       {211, 95},
                       {211, 105},
                       {201, 105},
                       {201, 101},
                       {200, 101},
                       {200, 200},
                       {0, 200}}};
  EXPECT_NEAR(narrowest({&field, 1}).necks.at(0).width, 2, 1e-9);
}

TEST(Choices, ARouteStartsAndEndsOnItsPointsAndTakesTheWideWay) {
  const LineOptions wanted{.through = {{190, 10}, {10, 10}}};
  const Centerline route = lines_in(river_with_island(), wanted).at(0);
  EXPECT_EQ(route.points.front(), wanted.through.front());
  EXPECT_EQ(route.points.back(), wanted.through.back());
  EXPECT_NEAR(route.min_width, 14, 1e-9);
  EXPECT_NEAR(lines_in(river_with_island(), wanted, 6.9).at(0).min_width, 0.2, 1e-9);
  EXPECT_TRUE(lines_in(river_with_island(), wanted, 7.1).empty());
  EXPECT_TRUE(lines_in(river_with_island(), {.through = {{190, 10}, {100, 10}}}).empty());
}

TEST(Choices, SmoothCrossroadsHaveOneNode) {
  const Polygon roads{{{-50, -4},
                       {-3, -4},
                       {-3, -50},
                       {3, -50},
                       {3, -4},
                       {50, -4},
                       {50, 4},
                       {4, 4},
                       {4, 50},
                       {-2, 50},
                       {-2, 4},
                       {-50, 4}}};
  EXPECT_EQ(lines_in(roads).size(), 5U);
  EXPECT_EQ(lines_in(roads, {.smooth = true}).size(), 4U);
}

TEST(Choices, RoadsThatCrossAslantHaveOneNodeToo) {
  for (const double lean : {0.6, 1.0}) {
    const double half = 3 * std::hypot(1, lean);
    const auto at = [&](double side, double y) { return Point{side * half + lean * y, y}; };
    const Polygon roads{{{-50, -3},
                         at(-1, -3),
                         at(-1, -40),
                         at(1, -40),
                         at(1, -3),
                         {50, -3},
                         {50, 3},
                         at(1, 3),
                         at(1, 40),
                         at(-1, 40),
                         at(-1, 3),
                         {-50, 3}}};
    EXPECT_EQ(lines_in(roads, {.smooth = true}).size(), 4U) << lean;
  }
}

TEST(Choices, ARouteMayStartOnTheBankOrInItsClearance) {
  for (const double y : {0.0, -0.1, 1.0})
    EXPECT_EQ(lines_in(river_with_island(), {.through = {{30, y}, {190, 10}}}, 2).size(), 1U) << y;
  EXPECT_TRUE(lines_in(river_with_island(), {.through = {{30, -1}, {190, 10}}}).empty());
  EXPECT_EQ(lines_in(river_with_island(), {.tolerance = 2, .through = {{30, -1}, {190, 10}}}).size(), 1U);
}

TEST(Choices, StationsAreMeasuredAlongASmoothLine) {
  Ring banks;
  for (int i = 0; i <= 40; ++i) banks.push_back({5.0 * i, 4.0 * (i % 2)});
  for (int i = 40; i >= 0; --i) banks.push_back({5.0 * i, 12 + 4.0 * (i % 2)});
  for (const std::vector<Point>& through : {std::vector<Point>{}, {{190, 8}, {10, 8}}}) {
    const Centerline line =
        lines_in({banks}, {.keep = Keep::main, .smooth = true, .section_step = 7, .through = through}).at(0);
    ASSERT_EQ(line.sections.size(), 1 + static_cast<std::size_t>(line.length / 7));
    for (const auto& [points, station, width] : line.sections) {
      double left = station;
      std::size_t i = 1;
      for (; left > plain::distance(line.points.at(i - 1), line.points.at(i)); ++i)
        left -= plain::distance(line.points[i - 1], line.points[i]);
      const Point wanted = plain::mix(line.points[i - 1], line.points[i],
                                      left / plain::distance(line.points[i - 1], line.points[i]));
      EXPECT_LT(plain::distance(points[1], wanted), 1e-9);
      EXPECT_GE(width, line.min_width - 1e-9);
      EXPECT_LE(width, line.max_width + 1e-9);
    }
  }
}

TEST(Choices, ASquareGetsALevelLabel) {
  for (const double height : {90, 100, 110}) {
    const std::vector<Point> points =
        lines_in({rectangle(0, 0, 100, height)}, {.keep = Keep::label}).at(0).points;
    EXPECT_NEAR(points.front().y, points.back().y, 1e-9) << height;
  }
}

TEST(Choices, ASmoothRoadRunsStraightPastASideRoad) {
  const Polygon roads{{{-50, -4}, {50, -4}, {50, 4}, {4, 4}, {4, 40}, {-4, 40}, {-4, 4}, {-50, 4}}};
  for (const Centerline& line : lines_in(roads, {.smooth = true})) {
    for (const Point& point : line.points) EXPECT_LT(std::min(std::abs(point.x), std::abs(point.y)), 0.1);
  }
}

TEST(Choices, ALabelCrossesASmallIslandAndStaysOutOfACreek) {
  const Polygon lake{{{0, 0}, {200, 0}, {200, 29}, {900, 29}, {900, 31}, {200, 31}, {200, 60}, {0, 60}},
                     rectangle(98, 28, 102, 32)};
  const std::vector<Centerline> lines = lines_in(lake, {.keep = Keep::label});
  ASSERT_EQ(lines.size(), 1U);
  EXPECT_GT(lines[0].length, 150);
  for (const Point& point : lines[0].points) {
    EXPECT_LT(point.x, 200);
    EXPECT_NEAR(point.y, 30, 3);
  }
}

}  // namespace
}  // namespace sepcircle::test
