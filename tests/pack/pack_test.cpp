// Packings in the plane, against rational arithmetic and against the search for empty circles.
#include "sepcircle/disjoint.h"
#include "sepcircle/shape.h"
#include "support/exact_packing.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

struct Plot {
  std::vector<Polygon> polygons;
  Obstacles obstacles;
  PackOptions options;
};

/// A star with a hole, among posts, ditches and a solid; on whole numbers for every other seed.
Plot random_plot(unsigned seed) {
  Random random{seed};
  const Point offset = seed % 3 == 0 ? Point{} : Point{500'000, 5'200'000};
  const auto at = [&](double x, double y) {
    return seed % 2 == 0 ? Point{offset.x + std::round(x), offset.y + std::round(y)}
                         : Point{offset.x + x, offset.y + y};
  };
  const auto star = [&](const Point& middle, double size) {
    Ring ring;
    const int corners = random.whole(4, 12);
    for (int i = 0; i < corners; ++i) {
      const double reach = size * random.real(0.6, 1);
      ring.push_back(at(middle.x + reach * std::cos(6.283 * i / corners),
                        middle.y + reach * std::sin(6.283 * i / corners)));
    }
    return ring;
  };
  Plot plot{
      {{star({}, 20)}}, {}, {.spacing = 0.3 * random.whole(0, 2), .clearance = 0.7 * random.whole(0, 1)}};
  if (random.whole(0, 1) == 0) plot.polygons[0].push_back(star({}, 5));
  if (random.whole(0, 3) == 0) plot.polygons.push_back({star({42, 0}, 20)});
  for (int i = random.whole(-1, 4); i > 0; --i) {
    const Point a = at(random.real(-20, 20), random.real(-20, 20));
    const Point b = random.whole(0, 1) == 0 ? a : at(random.real(-30, 30), random.real(-30, 30));
    plot.obstacles.segments.push_back({a, b, i, 0.4 * random.whole(0, 3)});
  }
  if (random.whole(0, 2) == 0)
    add_obstacle(plot.obstacles, {.polygons = {{star({-9, 3}, 9)}}}, {9, 0.1, true});
  plot.options.obstacles = ObstacleIndex::from(plot.obstacles);
  return plot;
}

void expect_valid(const Plot& plot, const std::vector<Circle>& circles) {
  EXPECT_EQ(reference::overlap_among(circles, plot.options.spacing), "");
  EXPECT_EQ(reference::polygon_left(circles, plot.polygons, plot.options.clearance), "");
  EXPECT_EQ(reference::obstacle_entered(circles, plot.obstacles.segments), "");
  for (const Obstacles::Solid& solid : plot.obstacles.solids) {
    for (const Circle& circle : circles) EXPECT_FALSE(reference::has_center_in(circle, solid.polygon));
  }
}

/// By `empty_circles`, whose search among unequal clearances is another than the packer's.
double largest_gap(const Plot& plot, std::span<const Circle> circles) {
  Obstacles all = plot.obstacles;
  add_obstacle(all, {.polygons = plot.polygons}, {20, plot.options.clearance});
  for (const Circle& circle : circles)
    all.segments.push_back({circle.center, circle.center, 21, circle.radius + plot.options.spacing});
  const Solution gap = empty_circles(ObstacleIndex::from(all), {.center_within = plot.polygons});
  return gap.circles.empty() ? 0 : gap.circles.front().radius;
}

std::size_t count_in(const Ring& ring, const PackOptions& options) {
  const std::vector<Polygon> polygons{{ring}};
  const Solution packed = pack_circles(polygons, options);
  expect_valid({polygons, {}, options}, packed.circles);
  return packed.circles.size();
}

TEST(ExactPacking, SeesAFaultOfOneUnitInTheLastPlace) {
  std::vector<Circle> pair{{{1, 1}, 1, {}, {}}, {{3, 1}, 1, {}, {}}};
  const std::vector<Polygon> box{{rectangle(0, 0, 4, 2)}};
  EXPECT_EQ(reference::overlap_among(pair, 0) + reference::polygon_left(pair, box, 0), "");
  EXPECT_NE(reference::overlap_among(pair, 1e-300), "");
  pair[1].radius = std::nextafter(1.0, 2.0);
  EXPECT_NE(reference::overlap_among(pair, 0), "");
  EXPECT_NE(reference::polygon_left(pair, box, 0), "");
  EXPECT_NE(reference::polygon_left({{{{9, 9}, 1, {}, {}}}}, box, 0), "");
}

TEST(PackEqual, IsValidAndLeavesNoRoom) {
  for (unsigned seed = 0; seed < cases(60) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Plot plot = random_plot(seed);
    const double radius = plot.options.radius = seed % 10 == 1 ? 0.6 : 2 + seed % 5;
    const Solution packed = pack_circles(plot.polygons, plot.options);
    expect_valid(plot, packed.circles);
    EXPECT_EQ(packed.status, packed.circles.empty() ? Status::not_separable : Status::ok);
    for (const Circle& circle : packed.circles) EXPECT_EQ(circle.radius, radius);
    EXPECT_LT(largest_gap(plot, packed.circles), radius);
  }
}

TEST(PackLargest, EachIsTheLargestThatFitsAfterThoseBeforeIt) {
  for (unsigned seed = 0; seed < cases(60) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Plot plot = random_plot(seed);
    plot.options.min_radius = 0.9;
    plot.options.max_radius = seed % 4 == 0 ? 4 : no_limit;
    const Solution packed = pack_circles(plot.polygons, plot.options);
    expect_valid(plot, packed.circles);
    EXPECT_EQ(packed.status == Status::capped, largest_gap(plot, {}) >= plot.options.max_radius);
    for (std::size_t i = 0; i < packed.circles.size(); ++i) {
      const double gap = largest_gap(plot, std::span{packed.circles}.first(i));
      ASSERT_NEAR(packed.circles[i].radius, std::min(gap, plot.options.max_radius), 1e-7) << i;
    }
    EXPECT_LT(largest_gap(plot, packed.circles), 0.9 + 1e-7);
  }
}

// Descartes' theorem gives the circle in a corner behind one of radius 1.
TEST(PackLargest, FillsASquaresCornersInOrder) {
  const Solution packed = pack_circles({{{rectangle(-1, -1, 1, 1)}}}, {.min_radius = 0.1});
  ASSERT_EQ(packed.circles.size(), 5U);
  EXPECT_EQ(packed.circles[0].radius, 1);
  for (std::size_t i = 1; i < 5; ++i) EXPECT_NEAR(packed.circles[i].radius, 3 - std::sqrt(8), 1e-15);
}

TEST(PackLargest, CopesWithThousandsOfWallsThatTie) {
  Ring round;
  for (int i = 0; i < 2000; ++i)
    round.push_back(
        {100 * std::cos(i * 6.283185307179586 / 2000), 100 * std::sin(i * 6.283185307179586 / 2000)});
  EXPECT_EQ(count_in(round, {.min_radius = 1}), 1U);
  EXPECT_EQ(count_in(round, {.radius = 33}), 7U);
}

// The best known radii are from E. Specht's Packomania.
TEST(PackEqual, ComesWithinOnePercentOfTheBestKnownInASquare) {
  for (const auto& [count, radius] :
       {std::pair{10U, 0.148204}, {20U, 0.111382}, {30U, 0.091671}, {50U, 0.071377}})
    EXPECT_GE(count_in(rectangle(0, 0, 1, 1), {.radius = 0.99 * radius}), count);
  for (unsigned side = 1; side <= 7; ++side)
    EXPECT_GE(count_in(rectangle(0, 0, 1, 1), {.radius = 0.99 / (2 * side)}), side * side);
}

TEST(PackEqual, FindsGridsThatFitWithNothingToSpare) {
  EXPECT_EQ(count_in(rectangle(0, 0, 1, 1), {.radius = 0.5}), 1U);
  EXPECT_EQ(count_in(rectangle(500'000, 5'200'000, 500'100, 5'200'100), {.radius = 10}), 25U);
  EXPECT_EQ(count_in(rectangle(0, 0, 20, 2000), {.radius = 10}), 100U);
  EXPECT_EQ(count_in(rectangle(0, 0, 70, 70), {.radius = 10, .spacing = 2, .clearance = 3}), 9U);
  EXPECT_EQ(count_in(rectangle(0, 0, 1, 1), {.radius = std::nextafter(0.5, 1)}), 0U);
}

TEST(PackEqual, SpacesPointsThatHaveAlmostNoRadius) {
  EXPECT_GE(count_in(rectangle(0, 0, 41, 41), {.radius = 1e-6, .spacing = 10}), 25U);
}

TEST(PackEqual, PassesQuicklyOverWhatIsTooThin) {
  EXPECT_EQ(count_in({{0, 0}, {1e9, 0}, {1e9, 1e-3}}, {.radius = 1}), 0U);
  EXPECT_EQ(count_in({{0, 0}, {1e9, 0}, {2.5, 1e-4}, {2.5, 4.5}, {0, 4.5}}, {.radius = 1}), 2U);
}

TEST(Pack, KeepsPartsThatTouchOrOverlapApart) {
  const Plot plot{{{rectangle(0, 0, 10, 10)}, {rectangle(10, 0, 20, 10)}, {rectangle(5, 5, 15, 20)}},
                  {},
                  {.radius = 1.2, .spacing = 1}};
  const Solution packed = pack_circles(plot.polygons, plot.options);
  EXPECT_GT(packed.circles.size(), 15U);
  expect_valid(plot, packed.circles);
}

TEST(Pack, GivesAStatusForWhatItCannotFill) {
  const auto status_of = [](const std::vector<Polygon>& polygons) {
    return pack_circles(polygons, {.min_radius = 1}).status;
  };
  EXPECT_EQ(status_of({}), Status::empty);
  EXPECT_EQ(status_of({{{{0, 0}, {9, 9}, {std::nan(""), 0}}}}), Status::invalid);
  EXPECT_EQ(status_of({{{{0, 0}, {9, 9}, {4, 4}}}}), Status::not_separable);
  EXPECT_EQ(status_of({{{{3, 3}}}}), Status::not_separable);
  EXPECT_EQ(status_of({{{{0, 0}, {9, 9}, {9, 0}, {0, 9}}}}), Status::ok);
}

TEST(Pack, RefusesBadOptionsAndTooManyCircles) {
  const std::vector<Polygon> square{{rectangle(0, 0, 1, 1)}};
  for (const PackOptions& options :
       std::vector<PackOptions>{{},
                                {.radius = 1, .min_radius = 1},
                                {.radius = 1, .max_radius = 2},
                                {.min_radius = 2, .max_radius = 1},
                                {.radius = 1, .spacing = -1},
                                {.radius = 1, .obstacles = ObstacleIndex{{}}, .ellipsoid = Ellipsoid{}}})
    EXPECT_THROW(pack_circles(square, options), std::invalid_argument);
  EXPECT_THROW(pack_circles(square, {.radius = 1e-4}), std::length_error);
  EXPECT_THROW(pack_circles(square, {.min_radius = 1e-6}), std::length_error);
  EXPECT_THROW(pack_circles(square, {.radius = 1e-14, .spacing = 1}), std::length_error);
  // Its two halves' areas cancel, so the estimate is wrong.
  EXPECT_THROW(pack_circles({{{{{0, 0}, {1, 1}, {1, 0}, {0, 1}}}}}, {.radius = 1e-4}), std::length_error);
  std::stop_source stop;
  stop.request_stop();
  EXPECT_THROW(pack_circles(square, {.radius = 0.1, .stop = stop.get_token()}), Cancelled);
}

}  // namespace
}  // namespace sepcircle::test
