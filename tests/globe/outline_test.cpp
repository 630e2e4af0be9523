// Polygons in degrees for geodesic circles and edges, as GEOS reads them.
#include "globe/drawing/circle_outline.h"
#include "globe/drawing/map_polygons.h"
#include "support/geodesics.h"
#include "support/geos.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

Geos multipolygon(const std::vector<Polygon>& polygons) {
  std::string text;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon) {
      text += &ring == &polygon.front() ? (text.empty() ? "((" : "), ((") : ", (";
      for (const Point& p : ring) text += fmt::format("{} {}, ", p.x, p.y);
      text += fmt::format("{} {})", ring[0].x, ring[0].y);
    }
  }
  return from_wkt("MULTIPOLYGON (" + text + "))");
}

/// From a centimetre to a hemisphere; some across the antimeridian, round a pole, or just past one.
Circle any_circle(Random& random, unsigned seed) {
  Circle circle{{random.real(-180, 180), random.real(-90, 90)},
                9.9e6 / std::pow(1e9, std::pow(random.real(0, 1), 2)),
                Configuration::none,
                {}};
  const Point pole{random.real(-180, 180), seed % 2 == 0 ? 90.0 : -90.0};
  if (seed % 5 == 1) circle.center.x = 180;
  if (seed % 5 == 2) circle.center = geodesy::travel(pole, 0, circle.radius * random.real(0, 2));
  if (seed % 5 == 3)
    circle.center = geodesy::travel(
        pole, 0, circle.radius * (1 + std::pow(0.1, random.whole(1, 9)) * random.real(-1, 1)));
  return circle;
}

/// Checks points all along the straight edges, but for those on the map's frame.
template <class Check>
void for_edge_points(const std::vector<Polygon>& polygons, const Check& check) {
  for (const Segment& edge : geodesy::edges_of(polygons)) {
    ASSERT_LE(std::abs(edge.a.x), 180);
    if ((std::abs(edge.a.x) == 180 && edge.a.x == edge.b.x) ||
        (std::abs(edge.a.y) == 90 && edge.a.y == edge.b.y))
      continue;
    for (const double fraction : {0.0, 0.13, 0.4, 0.5, 0.81})
      check(Point{edge.a.x + fraction * (edge.b.x - edge.a.x), edge.a.y + fraction * (edge.b.y - edge.a.y)});
  }
}

bool covers(const Geos& area, const Point& location) {
  return GEOSIntersects_r(geos(), area.get(), geos_point(location).get()) == 1;
}

TEST(GlobeOutline, LiesInTheCircleAndHoldsTheInside) {
  for (unsigned seed = 0; seed < cases(300) && !testing::Test::HasFailure(); ++seed) {
    Random random{seed};
    const Circle circle = any_circle(random, seed);
    SCOPED_TRACE(
        fmt::format("seed {}: {} m at {} {}", seed, circle.radius, circle.center.x, circle.center.y));
    Ring inside;
    for (const double fraction : {1.0, 1.0, 0.9999, 0.5})
      inside.push_back(geodesy::travel(circle.center, random.real(0, 360), fraction * circle.radius));
    const std::vector<Polygon> polygons = globe::circle_outline(Earth{{}}, circle, inside, false);
    const Geos area = multipolygon(polygons);
    ASSERT_EQ(GEOSisValid_r(geos(), area.get()), 1);
    for_edge_points(polygons, [&](const Point& location) {
      const double distance = geodesy::distance(circle.center, location);
      ASSERT_LE(distance, circle.radius + 1e-3);
      ASSERT_GE(distance, 0.995 * circle.radius - 1e-3);
    });
    for (const Point& vertex : inside) EXPECT_TRUE(covers(area, vertex));
    const Point between = geodesy::interpolate(inside[0], inside[2], 0.5);
    EXPECT_TRUE(covers(area, between) || geodesy::distance(circle.center, between) > circle.radius - 1e-3);
    EXPECT_FALSE(
        covers(area, geodesy::travel(circle.center, random.real(0, 360), 1.01 * circle.radius + 1e-3)));
  }
}

TEST(GlobeOutline, HoldsAnEnclosingCircle) {
  for (unsigned seed = 0; seed < cases(300) && !testing::Test::HasFailure(); ++seed) {
    Random random{seed};
    const Circle circle = any_circle(random, seed);
    SCOPED_TRACE(
        fmt::format("seed {}: {} m at {} {}", seed, circle.radius, circle.center.x, circle.center.y));
    const std::vector<Polygon> polygons = globe::circle_outline(Earth{{}}, circle, {}, true);
    const Geos area = multipolygon(polygons);
    ASSERT_EQ(GEOSisValid_r(geos(), area.get()), 1);
    for_edge_points(polygons, [&](const Point& location) {
      const double distance = geodesy::distance(circle.center, location);
      ASSERT_GE(distance, circle.radius);
      ASSERT_LE(distance, 1.005 * circle.radius + 1e-3);
    });
    for (int i = 0; i < 8; ++i)
      EXPECT_TRUE(covers(area, geodesy::travel(circle.center, random.real(0, 360), circle.radius)));
  }
}

TEST(GlobeOutline, ACircleOfNoRadiusIsAValidPolygonEvenAtAPole) {
  for (const Point& location : {Point{0, 90}, {-180, -90}, {180, 3}, {7, 45}}) {
    for (const bool outside : {false, true}) {
      const Geos area = multipolygon(
          globe::circle_outline(Earth{{}}, {location, 0, Configuration::none, {}}, Ring{location}, outside));
      EXPECT_EQ(GEOSisValid_r(geos(), area.get()), 1) << location.y;
      EXPECT_TRUE(covers(area, location)) << location.y;
    }
  }
}

TEST(GlobeOutline, AStraightenedEdgeKeepsToItsGeodesic) {
  const Earth earth{Ellipsoid{}};
  for (unsigned seed = 0; seed < cases(100); ++seed) {
    Random random{seed};
    const Circle circle = any_circle(random, seed);
    const Segment edge{circle.center, geodesy::travel(circle.center, random.real(0, 360), circle.radius)};
    const double tolerance = std::max(1e-3, circle.radius * 1e-6);
    Ring line;
    globe::append_straightened(earth, edge.a, edge.b, tolerance, line);
    line.push_back(edge.b);
    ASSERT_EQ(line.front(), edge.a);
    const geodesy::Walls geodesic{{&edge, 1}};
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Point middle{line[i - 1].x + std::remainder(line[i].x - line[i - 1].x, 360) / 2,
                         (line[i - 1].y + line[i].y) / 2};
      ASSERT_LE(geodesic.nearest(middle).front().length, tolerance) << seed;
      ASSERT_GT(geodesy::distance(edge.a, line[i]), geodesy::distance(edge.a, line[i - 1])) << seed;
    }
  }
}

}  // namespace
}  // namespace sepcircle::test
