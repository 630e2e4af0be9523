// Narrow places and passages in the plane, against every pair of walls.
#include "sepcircle/axis.h"
#include "support/plain_geometry.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

/// Tries the shortest way from each end to each wall. Walls must not be parallel.
std::vector<double> passages_by_brute_force(std::span<const Segment> walls, double below) {
  std::vector<std::pair<Point, double>> found;
  for (const Segment& wall : walls) {
    for (const Segment& other : walls) {
      for (const Point& end : {wall.a, wall.b}) {
        const Point foot = plain::foot_on(other, end);
        const double width = plain::distance(end, foot) - wall.clearance - other.clearance;
        if (width < 1e-9 || width >= below) continue;
        const Point center = plain::mix(end, foot, (wall.clearance + width / 2) / plain::distance(end, foot));
        const auto is_same = [&](const auto& known) { return plain::distance(known.first, center) < 1e-9; };
        if (plain::room_at(center, walls) > width / 2 - 1e-12 && std::ranges::none_of(found, is_same))
          found.emplace_back(center, width);
      }
    }
  }
  std::vector<double> widths(found.size());
  std::ranges::transform(found, widths.begin(), [](const auto& neck) { return neck.second; });
  std::ranges::sort(widths);
  return widths;
}

TEST(Passages, AreThoseOfBruteForce) {
  for (unsigned seed = 0; seed < cases(150) && !HasFailure(); ++seed) {
    Random random{seed};
    std::vector<Segment> walls;
    for (int i = random.whole(2, 14); i > 0; --i) {
      const Point a = !walls.empty() && i % 3 == 0 ? walls.back().b : random.anywhere(10);
      walls.push_back({a, i % 4 == 0 ? a : plain::mix(a, random.anywhere(10), 0.5), i,
                       seed % 2 * 0.25 * random.whole(0, 2)});
    }
    const double below = random.real(1, 30);
    const std::vector<Neck> necks = passages(ObstacleIndex{walls}, below).necks;
    const std::vector<double> wanted = passages_by_brute_force(walls, below);
    ASSERT_EQ(necks.size(), wanted.size()) << seed;
    for (std::size_t i = 0; i < necks.size(); ++i) {
      EXPECT_NEAR(necks[i].width, wanted[i], 1e-9) << seed;
      const Segment& first = *std::ranges::find(walls, necks[i].first, &Segment::feature);
      EXPECT_NEAR(plain::room_at(necks[i].points.front(), {&first, 1}), 0, 1e-9) << seed;
    }
  }
}

TEST(Passages, OnAGridAreEmptyDiametersAndComeOnce) {
  for (unsigned seed = 0; seed < cases(300) && !HasFailure(); ++seed) {
    Random random{seed};
    Problem problem = grid_problem(random, 8);
    if (seed % 2 == 0) problem = with_offsets(problem, random);
    const std::vector<Neck> necks = passages(ObstacleIndex{problem.obstacles}, 4).necks;
    for (std::size_t i = 0; i < necks.size(); ++i) {
      const Point center = plain::mix(necks[i].points.front(), necks[i].points.back(), 0.5);
      EXPECT_NEAR(2 * plain::room_at(center, problem.obstacles), necks[i].width, 1e-9) << seed;
      EXPECT_TRUE(necks[i].width > 1e-6 && necks[i].width < 4 - 1e-6) << seed;
      EXPECT_TRUE(i == 0 || necks[i].points != necks[i - 1].points) << seed;
    }
    for (const double width : passages_by_brute_force(problem.obstacles, 4 - 1e-6))
      EXPECT_TRUE(std::ranges::any_of(necks, [&](const Neck& neck) {
        return std::abs(neck.width - width) < 1e-9;
      })) << seed;
  }
}

TEST(Passages, DecideTiesExactly) {
  const auto widths = [](const std::vector<Segment>& walls, double below) {
    return passages(ObstacleIndex{walls}, below).necks;
  };
  const std::vector<Segment> posts{{{0, 0}, {0, 0}}, {{3, 4}, {3, 4}}};
  EXPECT_TRUE(widths(posts, 5).empty());
  EXPECT_EQ(widths(posts, std::nextafter(5, 6)).size(), 1U);
  // One wall is in two pieces that overlap.
  const std::vector<Neck> alley =
      widths({{{0, 0}, {6, 0}, 1}, {{4, 0}, {10, 0}, 1}, {{2, 2}, {20, 2}, 2}}, 3);
  ASSERT_EQ(alley.size(), 1U);
  EXPECT_EQ(alley.front().points, (Ring{{6, 0}, {6, 2}}));
  EXPECT_EQ(widths(outline(rectangle(0, 0, 2, 2)), 3).size(), 2U);
  EXPECT_EQ(widths(outline(rectangle(0, 0, 5, 2)), 3).size(), 1U);
}

TEST(Narrowest, TellsNecksFromEndsAndFromShapesWithNeither) {
  const auto places = [](const Ring& ring, double below = no_limit) {
    return narrowest(std::array{Polygon{ring}}, {}, below);
  };
  const Ring hourglass{{0, 0}, {50, 19}, {100, 0}, {100, 40}, {50, 21}, {0, 40}};
  EXPECT_EQ(places(hourglass).necks.at(0).points, (Ring{{50, 19}, {50, 21}}));
  EXPECT_EQ(places(hourglass, 2).status, Status::unbounded);
  const std::vector<Neck> corridor = places(rectangle(0, 0, 100, 20)).necks;
  ASSERT_EQ(corridor.size(), 1U);
  EXPECT_EQ(corridor.front().kind, NeckKind::end);
  EXPECT_EQ(corridor.front().points, (Ring{{50, 0}, {50, 10}, {50, 20}}));
  const Neck triangle = places({{0, 0}, {12, 0}, {0, 9}}).necks.at(0);
  EXPECT_EQ(triangle.kind, NeckKind::widest);
  EXPECT_NEAR(triangle.width, 6, 1e-12);
  EXPECT_EQ(places({{0, 0}, {1, 1}, {2, 2}}).status, Status::not_separable);
}

}  // namespace
}  // namespace sepcircle::test
