// Centre lines and necks on the globe, measured by geodesics alone.
#include <set>

#include "sepcircle/axis.h"
#include "support/geodesics.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

struct Lake {
  Point middle;
  double size = 0;
  std::vector<Polygon> polygons{};
};

/// From a pond to a continent, and every third across the antimeridian or round a pole.
Lake lake_for(unsigned seed, Random& random) {
  Lake lake{{random.real(-170, 170), random.real(-70, 70)}, std::array{30.0, 3e3, 2e5, 4e6}.at(seed % 4)};
  if (seed % 3 == 0) lake.middle = seed % 2 == 0 ? Point{180, 40} : Point{30, -90 + lake.size / 3e5};
  Polygon& rings = lake.polygons.emplace_back(2);
  for (int i = 0; i < 11; ++i)
    rings[0].push_back(geodesy::travel(lake.middle, 360.0 * i / 11, lake.size * random.real(0.45, 1)));
  for (int i = 0; i < 4; ++i)
    rings[1].push_back(geodesy::travel(lake.middle, 90.0 * i, lake.size * random.real(0.05, 0.2)));
  return lake;
}

TEST(GlobeAxis, HasVerticesWithinTheToleranceAndTrueLengthsAndWidths) {
  for (unsigned seed = 0; seed < cases(12) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    const Lake lake = lake_for(seed, random);
    const AxisOptions options{.clearance = seed % 5 == 0 ? lake.size / 50 : 0, .ellipsoid = Ellipsoid{}};
    const geodesy::Walls walls{geodesy::edges_of(lake.polygons, options.clearance)};
    const double tolerance = lake.size / 2e4;
    const std::vector<Centerline> lines = centerlines(lake.polygons, options, {.tolerance = tolerance}).lines;
    std::set<std::size_t> nodes;
    for (const Centerline& line : lines) {
      nodes.insert({line.from_node, line.to_node});
      double length = 0;
      double widest = 0;
      for (std::size_t i = 0; i < line.points.size(); ++i) {
        const std::vector<geodesy::Way> ways = walls.nearest(line.points[i], 40, 2 * tolerance);
        const auto is_other = [&](const geodesy::Way& way) {
          return std::abs(std::remainder(way.departure - ways[0].departure, 360)) > 3;
        };
        EXPECT_TRUE(ways.at(0).length < 40 * tolerance || std::ranges::any_of(ways, is_other));
        widest = std::max(widest, 2 * ways[0].length);
        if (i > 0) length += geodesy::distance(line.points[i - 1], line.points[i]);
      }
      EXPECT_NEAR(line.length, length, 1e-3 * length + tolerance);
      EXPECT_NEAR(line.max_width, widest, 4 * tolerance + options.clearance * lake.size / 2e8);
    }
    EXPECT_EQ(lines.size(), nodes.size());
    for (const Neck& neck : narrowest(lake.polygons, options).necks) {
      if (neck.kind != NeckKind::neck) continue;
      const Point center = geodesy::interpolate(neck.points.front(), neck.points.back(), 0.5);
      EXPECT_NEAR(neck.width, 2 * walls.nearest(center).at(0).length, 1e-3 * neck.width);
    }
  }
}

TEST(GlobeAxis, GivesNoTwigToAVertexAlongAGeodesic) {
  // The box is widest in the middle, where its long edges bulge, although a chart has it widest at the ends.
  const std::vector<Polygon> box{{{{-50, -5}, {50, -5}, {50, 0}, {50, 5}, {-50, 5}}}};
  const AxisOptions options{.ellipsoid = Ellipsoid{}};
  EXPECT_EQ(centerlines(box, options, {.keep = Keep::all}).lines.size(), 5U);
  const std::vector<Neck> places = narrowest(box, options).necks;
  EXPECT_EQ(places.size(), 2U);
  EXPECT_EQ(std::ranges::count(places, NeckKind::end, &Neck::kind), 2);
}

TEST(GlobeAxis, RunsThroughSeams) {
  const AxisOptions options{.ellipsoid = Ellipsoid{}};
  const std::vector<Polygon> halves{{rectangle(179, 0, 180, 0.1)}, {rectangle(-180, 0, -179, 0.1)}};
  const std::vector<Centerline> lines = centerlines(halves, options).lines;
  ASSERT_EQ(lines.size(), 1U);
  EXPECT_NEAR(std::abs(lines[0].points.back().x - lines[0].points.front().x), 1.9, 0.01);
  const std::vector<Polygon> cap{
      {{{-180, -90}, {180, -90}, {180, -80}, {90, -85}, {0, -80}, {-90, -85}, {-180, -80}}}};
  const double radius = inscribed_circles(cap, {.ellipsoid = Ellipsoid{}}).circles.at(0).radius;
  EXPECT_NEAR(centerlines(cap, options, {.keep = Keep::main}).lines.at(0).max_width, 2 * radius,
              1e-4 * radius);
}

TEST(GlobeAxis, FindsPassagesAllRoundTheEarth) {
  for (const double spread : {1e3, 2e7}) {
    Random random{1};
    std::vector<Segment> posts;
    std::vector<double> gaps;
    for (int i = 0; i < 40; ++i) {
      const Point post = geodesy::travel({179.999, 60}, 137.5 * i, spread * (i + 1) / 41);
      const Point other = geodesy::travel(post, random.real(0, 360), gaps.emplace_back(random.real(1, 5)));
      posts.insert(posts.end(), {{post, post, i, 0.25}, {other, other, i}});
    }
    std::erase_if(gaps, [](double gap) { return gap >= 3.25; });
    std::ranges::sort(gaps);
    const std::vector<Neck> necks =
        passages(ObstacleIndex::from({.segments = posts, .ellipsoid = Ellipsoid{}}), 3).necks;
    ASSERT_EQ(necks.size(), gaps.size());
    for (std::size_t i = 0; i < gaps.size(); ++i) EXPECT_NEAR(necks[i].width, gaps[i] - 0.25, 1e-6);
  }
}

}  // namespace
}  // namespace sepcircle::test
