// Circles that do not overlap on the globe, measured by geodesics alone.
#include "sepcircle/disjoint.h"
#include "sepcircle/shape.h"
#include "support/geodesics.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

struct Locale {
  Point middle;
  double size = 0;

  Point anywhere(Random& random, double fraction = 1) const {
    return geodesy::travel(middle, random.real(0, 360), size * fraction * std::sqrt(random.real(0, 1)));
  }

  Ring star(Random& random, double fraction) const {
    Ring ring;
    for (int i = 0; i < 7; ++i)
      ring.push_back(geodesy::travel(middle, 360.0 * i / 7, size * fraction * random.real(0.7, 1)));
    return ring;
  }
};

/// From a garden to a continent, and every third across the antimeridian or round a pole.
Locale site_for(unsigned seed, Random& random) {
  const double size = std::array{20.0, 900.0, 3e4, 2e6}.at(seed % 4);
  if (seed % 3 != 0) return {{random.real(-170, 170), random.real(-70, 70)}, size};
  return {seed % 2 == 0 ? Point{180, 40} : Point{30, -90 + size / 1e6}, size};
}

std::vector<Segment> ditches_in(const Locale& site, Random& random) {
  std::vector<Segment> ditches;
  for (int i = random.whole(1, 3); i > 0; --i) {
    const Point a = site.anywhere(random);
    ditches.push_back({a, i == 2 ? a : site.anywhere(random), i, site.size / 100 * random.whole(0, 2)});
  }
  return ditches;
}

void expect_clear(std::span<const Circle> circles, std::span<const Segment> obstacles, double spacing) {
  const geodesy::Walls walls{obstacles};
  for (const Circle& circle : circles) {
    EXPECT_GE(walls.nearest(circle.center).at(0).length, circle.radius);
    for (const Circle& other : circles.first(static_cast<std::size_t>(&circle - circles.data())))
      EXPECT_GE(geodesy::distance(circle.center, other.center), circle.radius + other.radius + spacing);
  }
}

std::vector<Segment> with_circles(std::vector<Segment> obstacles, std::span<const Circle> circles,
                                  double spacing) {
  for (const Circle& circle : circles)
    obstacles.push_back({circle.center, circle.center, 50, circle.radius + spacing});
  return obstacles;
}

TEST(GlobePacking, SitesAreValidAndEachIsTheLargestLeft) {
  for (unsigned seed = 0; seed < cases(12) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    const Locale site = site_for(seed, random);
    const std::vector<Polygon> region{{site.star(random, 1)}};
    const std::vector<Segment> ditches = ditches_in(site, random);
    const double spacing = site.size / 30 * random.whole(0, 1);
    const double edge = site.size / 50 * random.whole(0, 1);
    const auto index_with = [&](std::span<const Circle> earlier) {
      return ObstacleIndex::from({.segments = with_circles(ditches, earlier, spacing),
                                  .within = region,
                                  .ellipsoid = Ellipsoid{},
                                  .within_clearance = edge});
    };
    const std::vector<Circle> sites =
        empty_circles(index_with({}), {.count = 5, .disjoint = true, .spacing = spacing}).circles;
    ASSERT_EQ(sites.size(), 5U);
    expect_clear(sites, ditches, spacing);
    expect_clear(sites, geodesy::edges_of(region, edge), spacing);
    for (std::size_t i = 0; i < sites.size(); ++i)
      EXPECT_NEAR(sites[i].radius, empty_circles(index_with(std::span{sites}.first(i))).circles.at(0).radius,
                  2e-3 + 2e-9 * site.size);
    const Solution inscribed = inscribed_circles(
        region, {.clearance = edge,
                 .ellipsoid = Ellipsoid{},
                 .obstacles = ObstacleIndex::from({.segments = ditches, .ellipsoid = Ellipsoid{}})});
    EXPECT_NEAR(inscribed.circles.at(0).radius, sites.front().radius, 2e-3 + 2e-9 * site.size);
  }
}

TEST(GlobePacking, SizesAreValid) {
  for (unsigned seed = 0; seed < cases(4) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    const Locale site = site_for(seed, random);
    const std::vector<Polygon> polygons{{site.star(random, 1)}};
    const PackOptions options{
        .spacing = site.size / 50, .ellipsoid = Ellipsoid{}, .sizes = {site.size / 3, site.size / 7}};
    const std::vector<Circle> circles = pack_circles(polygons, options).circles;
    ASSERT_GT(circles.size(), 3U);
    expect_clear(circles, geodesy::edges_of(polygons), options.spacing);
    for (const Circle& circle : circles) EXPECT_EQ(std::ranges::count(options.sizes, circle.radius), 1);
  }
}

TEST(GlobePacking, IsValidAndTakesTheLargestGapEachTime) {
  for (unsigned seed = 0; seed < cases(24) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    const Locale site = site_for(seed, random);
    const std::vector<Polygon> polygons{{site.star(random, 1), site.star(random, 0.15)}};
    std::vector<Segment> walls = ditches_in(site, random);
    PackOptions options{.spacing = site.size / 50 * random.whole(0, 1),
                        .clearance = site.size / 80 * random.whole(0, 1),
                        .obstacles = ObstacleIndex::from({.segments = walls, .ellipsoid = Ellipsoid{}}),
                        .ellipsoid = Ellipsoid{}};
    const bool are_equal = seed / 4 % 2 == 0;
    const double least = (are_equal ? options.radius : options.min_radius) = site.size / (are_equal ? 9 : 15);
    const std::vector<Circle> circles = pack_circles(polygons, options).circles;
    ASSERT_GT(circles.size(), 3U);
    std::ranges::copy(geodesy::edges_of(polygons, options.clearance), std::back_inserter(walls));
    expect_clear(circles, walls, options.spacing);
    const auto gap_after = [&](std::size_t count) {
      const Obstacles all{.segments = with_circles(walls, std::span{circles}.first(count), options.spacing),
                          .ellipsoid = Ellipsoid{}};
      return empty_circles(ObstacleIndex::from(all), {.center_within = polygons}).circles.at(0).radius;
    };
    for (std::size_t i = 0; i < circles.size(); ++i) {
      EXPECT_TRUE(geodesy::any_holds(polygons, circles[i].center));
      EXPECT_NEAR(circles[i].radius, are_equal ? least : gap_after(i), are_equal ? 0 : 1e-3) << i;
    }
    EXPECT_LT(gap_after(circles.size()), least + 1e-3);
  }
}

TEST(GlobePacking, IsAsDenseAsInThePlane) {
  const Point middle{20, 50};
  for (const double size : {100.0, 1e5}) {
    Ring ring;
    for (int i = 0; i < 4; ++i) ring.push_back(geodesy::travel(middle, 10 + 90 * i, size / std::sqrt(2.0)));
    EXPECT_GE(
        pack_circles({{{ring}}}, {.radius = 0.99 * 0.091671 * size, .ellipsoid = Ellipsoid{}}).circles.size(),
        30U);
  }
}

TEST(GlobePacking, GoesOnAcrossASeamAndKeepsOutOfSolids) {
  const std::vector<Polygon> halves{{rectangle(179, 0, 180, 1)}, {rectangle(-180, 0, -179, 1)}};
  Obstacles pond{.ellipsoid = Ellipsoid{}};
  add_obstacle(pond, {.polygons = {{rectangle(178, -1, 179.7, 2)}, {rectangle(-179.7, -1, -178, 2)}}},
               {.solid = true});
  const Solution packed = pack_circles(
      halves, {.radius = 25'000, .obstacles = ObstacleIndex::from(pond), .ellipsoid = Ellipsoid{}});
  ASSERT_EQ(packed.circles.size(), 2U);
  for (const Circle& circle : packed.circles) EXPECT_GT(std::abs(circle.center.x), 179.9);
}

TEST(GlobeDisjoint, EachIsTheLargestAmongThoseBeforeIt) {
  std::size_t placed = 0;
  for (unsigned seed = 0; seed < cases(24) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    const Locale site = site_for(seed, random);
    std::vector<Segment> walls = ditches_in(site, random);
    std::ranges::copy(geodesy::edges_of({{{site.star(random, 1)}}}), std::back_inserter(walls));
    const double spacing = site.size / 50 * random.whole(0, 1);
    const Options options{.max_radius = seed % 5 == 0 ? site.size / 8 : no_limit};
    DisjointCircles disjoint{ObstacleIndex::from({.segments = walls, .ellipsoid = Ellipsoid{}}), spacing};
    std::vector<Circle> circles;
    for (FeatureId feature = 100; feature < 125; ++feature) {
      std::vector<Point> inside{site.anywhere(random, 0.6)};
      if (feature % 2 == 0) inside.push_back(Locale{inside.front(), site.size / 50}.anywhere(random));
      const Solution want = largest_circles(
          inside,
          ObstacleIndex::from({.segments = with_circles(walls, circles, spacing), .ellipsoid = Ellipsoid{}}),
          options);
      const Solution got = disjoint.add(inside, feature, options);
      ASSERT_EQ(to_string(got.status), to_string(want.status)) << feature;
      if (got.circles.empty()) continue;
      circles.push_back(got.circles.front());
      EXPECT_NEAR(circles.back().radius, want.circles.front().radius, 1e-3) << feature;
      for (const Point& vertex : inside)
        EXPECT_LE(geodesy::distance(circles.back().center, vertex), circles.back().radius + 1e-3);
    }
    placed += circles.size();
    expect_clear(circles, walls, spacing);
  }
  EXPECT_GT(placed, 100U);
}

}  // namespace
}  // namespace sepcircle::test
