// Separate sites, and circles of chosen sizes, checked in rational arithmetic.
#include "geometry/bounding_shapes.h"
#include "sepcircle/disjoint.h"
#include "support/exact_packing.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

std::vector<Segment> scattered_walls(Random& random, const Point& middle) {
  std::vector<Segment> walls;
  for (int i = random.whole(3, 12); i > 0; --i) {
    const Point a = middle - (random.whole(0, 1) == 0 ? random.on_grid(20) : random.anywhere(20));
    walls.push_back({a, random.whole(0, 3) == 0 ? a : a - random.on_grid(8), i, 0.5 * random.whole(0, 2)});
  }
  return walls;
}

Point middle_for(unsigned seed) { return seed % 2 == 0 ? Point{} : Point{500'000, 5'200'000}; }

std::vector<Polygon> square_round(const Point& middle) {
  return {{rectangle(middle.x - 22, middle.y - 22, middle.x + 22, middle.y + 22)}};
}

TEST(Sites, AreValidAndEachIsTheLargestThatAvoidsTheEarlierOnes) {
  for (unsigned seed = 0; seed < cases(60) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    Obstacles obstacles{.segments = scattered_walls(random, middle_for(seed))};
    EmptyOptions options{.count = 8,
                         .min_radius = 1.0 * random.whole(0, 2),
                         .disjoint = true,
                         .spacing = 0.75 * random.whole(0, 2)};
    (seed % 3 == 0 ? options.center_within : obstacles.within) = square_round(middle_for(seed));
    if (obstacles.within) obstacles.within_clearance = 0.5 * random.whole(0, 2);
    const std::vector<Circle> sites = empty_circles(ObstacleIndex::from(obstacles), options).circles;
    ASSERT_GT(sites.size(), 2U);
    EXPECT_EQ(reference::overlap_among(sites, options.spacing), "");
    EXPECT_EQ(reference::obstacle_entered(sites, obstacles.segments), "");
    if (obstacles.within) {
      EXPECT_EQ(reference::polygon_left(sites, *obstacles.within, obstacles.within_clearance), "");
    }
    const auto largest_left = [&] {
      const Solution gap =
          empty_circles(ObstacleIndex::from(obstacles), {.center_within = options.center_within});
      return gap.circles.empty() ? 0 : gap.circles.front().radius;
    };
    for (const Circle& site : sites) {
      EXPECT_NEAR(site.radius, largest_left(), 1e-8);
      obstacles.segments.push_back({site.center, site.center, 100, site.radius + options.spacing});
    }
    if (sites.size() < options.count) {
      EXPECT_LE(largest_left(), options.min_radius + 1e-8);
    }
  }
}

TEST(Sites, FillAStripWhereEqualCirclesSlide) {
  const ObstacleIndex strip =
      ObstacleIndex::from({.segments = {{{1, 1}, {1, 1}}}, .within = {{{rectangle(0, 0, 3000, 100)}}}});
  const std::vector<Circle> sites =
      empty_circles(strip, {.count = 20, .disjoint = true, .spacing = 20}).circles;
  EXPECT_EQ(std::ranges::count(sites, 50.0, &Circle::radius), 20);
  EXPECT_EQ(reference::overlap_among(sites, 20), "");
  EXPECT_THROW(empty_circles(strip, {.spacing = 1}), std::invalid_argument);
}

double squared_radii_of(const std::vector<Circle>& circles) {
  double sum = 0;
  for (const Circle& circle : circles) sum += circle.radius * circle.radius;
  return sum;
}

TEST(Sizes, AreValidLeaveNoRoomAndGainFromEffort) {
  for (unsigned seed = 0; seed < cases(4) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    std::vector<Segment> walls = scattered_walls(random, middle_for(seed));
    const std::vector<Polygon> enclosure = square_round(middle_for(seed));
    PackOptions options{.spacing = 0.25 * random.whole(0, 2),
                        .clearance = 0.5 * random.whole(0, 1),
                        .obstacles = ObstacleIndex{walls},
                        .sizes = {random.real(3, 4), random.real(7, 9), 5.5}};
    const std::vector<Circle> circles = pack_circles(enclosure, options).circles;
    EXPECT_EQ(reference::overlap_among(circles, options.spacing), "");
    EXPECT_EQ(reference::obstacle_entered(circles, walls), "");
    EXPECT_EQ(reference::polygon_left(circles, enclosure, options.clearance), "");
    for (const Circle& circle : circles) {
      EXPECT_EQ(std::ranges::count(options.sizes, circle.radius), 1);
      walls.push_back({circle.center, circle.center, 100, circle.radius + options.spacing});
    }
    const Solution room =
        inscribed_circles(enclosure, {.clearance = options.clearance, .obstacles = ObstacleIndex{walls}});
    EXPECT_LT(room.circles.at(0).radius, options.sizes.front());
    options.effort = 2;
    EXPECT_GE(squared_radii_of(pack_circles(enclosure, options).circles), squared_radii_of(circles));
  }
}

TEST(Sizes, PreferThreeSmallerCirclesToTwoLarger) {
  const std::vector<Polygon> enclosure{{rectangle(0, 0, 604, 222)}};
  EXPECT_EQ(squared_radii_of(pack_circles(enclosure, {.sizes = {110, 100}}).circles), 3 * 100 * 100);
  EXPECT_THROW(pack_circles(enclosure, {.radius = 1, .sizes = {2}}), std::invalid_argument);
  EXPECT_THROW(pack_circles(enclosure, {.sizes = {2, 0}}), std::invalid_argument);
}

TEST(InscribedAmongObstacles, IsTheLargestEmptyCircleInThePolygon) {
  for (unsigned seed = 0; seed < cases(100) && !HasFailure(); ++seed) {
    Random random{seed};
    const std::vector<Segment> walls = scattered_walls(random, middle_for(seed));
    const std::vector<Polygon> enclosure = square_round(middle_for(seed));
    const double clearance = 0.5 * random.whole(0, 3);
    const ObstacleIndex fenced =
        ObstacleIndex::from({.segments = walls, .within = enclosure, .within_clearance = clearance});
    const Solution found =
        inscribed_circles(enclosure, {.clearance = clearance, .obstacles = ObstacleIndex{walls}});
    EXPECT_EQ(found.circles.at(0).radius, empty_circles(fenced).circles.at(0).radius) << seed;
  }
}

}  // namespace
}  // namespace sepcircle::test
