// Seams, regions and hulls on the globe.
#include "sepcircle/cell.h"
#include "sepcircle/shape.h"
#include "support/geodesics.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

using Polygons = std::vector<Polygon>;

double inscribed_radius(const Polygons& polygons) {
  return inscribed_circles(polygons, {.ellipsoid = Ellipsoid{}}).circles.at(0).radius;
}

/// Each shape is a feature of its own.
double radius_among(const Point& location, const std::vector<Shape>& shapes) {
  Obstacles obstacles{.ellipsoid = Ellipsoid{}};
  for (FeatureId feature = 0; const Shape& shape : shapes) add_obstacle(obstacles, shape, {feature++});
  return largest_circles(Ring{location}, ObstacleIndex::from(obstacles)).circles.at(0).radius;
}

double radius_within(const Polygons& region) {
  return empty_circles(ObstacleIndex::from({.within = region, .ellipsoid = Ellipsoid{}}))
      .circles.at(0)
      .radius;
}

/// Two boxes that meet on a meridian, as one polygon.
Polygon joined(double west, double middle, double east) {
  return {{{west, 10}, {middle, 10}, {east, 10}, {east, 30}, {middle, 30}, {west, 30}}};
}

const Polygon west_half{rectangle(176, 10, 180, 30)};
const Polygon east_half{rectangle(-180, 10, -174, 30)};

// Only the search for the largest alone is narrowed by a picture, so the search for all is a check on it.
TEST(GlobeInscribed, IsTheFirstOfAllAtAnySizeAndLatitude) {
  const GeographicLib::Geodesic& geodesic = GeographicLib::Geodesic::WGS84();
  for (unsigned seed = 0; seed < cases(60); ++seed) {
    Random random{seed};
    const Point middle{random.real(-180, 180), random.real(-89, 89)};
    const double size = 4000 * std::pow(400, random.real(0, 1));
    Polygon polygon(static_cast<std::size_t>(random.whole(1, 2)));
    for (Ring& ring : polygon) {
      ring.resize(static_cast<std::size_t>(random.whole(3, 12)));
      const double reach = &ring == polygon.data() ? size : size / 5;
      for (double azimuth = 0; Point & vertex : ring) {
        azimuth += seed % 5 == 0 ? random.real(0, 360) : 360.0 / static_cast<double>(ring.size());
        geodesic.Direct(middle.y, middle.x, azimuth, reach * random.real(0.3, 1), vertex.y, vertex.x);
      }
    }
    InscribedOptions options{.clearance = seed % 3 == 0 ? size / 100 : 0, .ellipsoid = Ellipsoid{}};
    const Solution best = inscribed_circles({&polygon, 1}, options);
    options.all = true;
    const Solution all = inscribed_circles({&polygon, 1}, options);
    ASSERT_EQ(best.status, all.status) << seed;
    if (best.status != Status::ok) continue;
    EXPECT_NEAR(best.circles.front().radius, all.circles.front().radius, 1e-3) << seed;
    EXPECT_EQ(best.circles.front().configuration, all.circles.front().configuration) << seed;
  }
}

TEST(GlobeInscribed, HasItsThirdContactBetweenWallsThatAlmostFaceEachOther) {
  for (int step = 1; step <= 40; ++step) {
    const Polygon wedge{{{5, 0.1}, {5, -0.1}, {7, -0.1 + step * 2e-4}, {7, 0.1 - step * 3e-4}}};
    const Circle circle = inscribed_circles({&wedge, 1}, {.ellipsoid = Ellipsoid{}}).circles.at(0);
    EXPECT_EQ(circle.contacts.size(), 3U) << step;
  }
}

TEST(GlobeSeams, AnAreaGoesOnAcrossTheCut) {
  const double whole = inscribed_radius({joined(-4, 0, 6)});
  EXPECT_NEAR(inscribed_radius({west_half, east_half}), whole, 1e-3);
  EXPECT_NEAR(inscribed_radius({{rectangle(356, 10, 360, 30)}, {rectangle(0, 10, 6, 30)}}), whole, 1e-3);
  EXPECT_NEAR(inscribed_radius({joined(176, 180, 186)}), whole, 1e-3);
  EXPECT_NEAR(radius_within({west_half, east_half}), whole, 1e-3);
  EXPECT_NEAR(radius_among({-179, 15}, {{.polygons = {west_half}}, {.polygons = {east_half}}}), whole, 1e-3);
}

TEST(GlobeSeams, AnyOtherEdgeOnTheCutIsReal) {
  const double half = inscribed_radius({{rectangle(0, 10, 6, 30)}});
  EXPECT_NEAR(inscribed_radius({east_half}), half, 1e-3);
  EXPECT_NEAR(radius_among({-177, 13}, {{.polygons = {east_half}}}), half, 1e-3);
  const Shape fence{.lines = {{{180, 10}, {180, 30}}}};
  EXPECT_NEAR(radius_among({-177, 13}, {{.polygons = {west_half, east_half}}, fence}), half, 1e-3);
  // Neighbours at Greenwich have a border there, as the map is not cut.
  EXPECT_NEAR(radius_among({3, 13}, {{.polygons = {{rectangle(-4, 10, 0, 30)}, {rectangle(0, 10, 6, 30)}}}}),
              half, 1e-3);
}

TEST(GlobeSeams, OnlyTheStretchWhereTheAreaGoesOnIsOne) {
  const Polygon tee{{{0, 10}, {6, 10}, {6, 30}, {0, 30}, {0, 14}, {-4, 14}, {-4, 11}, {0, 11}}};
  EXPECT_NEAR(inscribed_radius({{rectangle(176, 11, 180, 14)}, east_half}), inscribed_radius({tee}), 1e-3);
}

TEST(GlobeSeams, ThoseOfWorldMapsMayBeALittleOffTheCut) {
  // Its corners there are 80 m apart, far from the circle.
  EXPECT_NEAR(inscribed_radius({{rectangle(176, 10, 179.9992, 30)}, east_half}),
              inscribed_radius({joined(-4, 0, 6)}), 1e-3);
  // Buildings that stand as close to it keep their walls.
  EXPECT_LT(inscribed_radius(
                {{rectangle(179.999, 10, 179.9999, 10.005)}, {rectangle(-179.9999, 10, -179.999, 10.005)}}),
            50);
}

TEST(GlobeSeams, ARingMayCloseThroughAPole) {
  // Some of the coast is within metres of the pole, or none is.
  for (const double depth : {0.003, 10.0}) {
    Ring coast;
    for (int step = 0; step < 8; ++step)
      coast.push_back({45.0 * step - 180, -90 + depth * (step % 3 == 1 ? 0.6 : 1)});
    for (const double end : {-90.0, -89.9989}) {
      if (depth < 1 && end != -90) continue;
      Ring closed = coast;
      closed.insert(closed.end(), {{180, coast[0].y}, {180, end}, {0, end}, {-180, end}});
      EXPECT_NEAR(inscribed_radius({{closed}}), inscribed_radius({{coast}}), 1e-3) << depth << " " << end;
    }
  }
  // A sector's sides are real, though they reach the pole.
  EXPECT_NEAR(inscribed_radius({{rectangle(150, 80, 180, 90)}}),
              inscribed_radius({{{{0, 80}, {30, 80}, {7, 90}}}}), 1e-3);
}

TEST(GlobeRegions, AreJoinedAlongGeodesics) {
  // The geodesic along the first one's north side reaches 67.8 degrees, so the two overlap.
  const Polygons both{{rectangle(-45, 50, 45, 60)}, {rectangle(-20, 63, 20, 75)}};
  const double radius = radius_within(both);
  EXPECT_GT(radius, std::max(inscribed_radius({both[0]}), inscribed_radius({both[1]})) + 1e4);
  const Point center =
      empty_circles(ObstacleIndex::from({.within = both, .ellipsoid = Ellipsoid{}})).circles.at(0).center;
  EXPECT_NEAR(geodesy::Walls{geodesy::outline_of_union(both)}.nearest(center).at(0).length, radius, 1e-3);
}

TEST(GlobeRegions, SharedAndRepeatedEdgesAreNoWalls) {
  const Polygon west{rectangle(16, 10, 20, 30)};
  const Polygon east{{{20, 10}, {26, 10}, {26, 30}, {20, 30}, {20, 17}}};
  EXPECT_NEAR(radius_within({west, east, west}), inscribed_radius({joined(16, 20, 26)}), 1e-3);
}

Solution gap_among(const Ring& posts) {
  std::vector<Segment> obstacles;
  for (const Point& post : posts) obstacles.push_back({post, post});
  return empty_circles(ObstacleIndex::from({.segments = obstacles, .ellipsoid = Ellipsoid{}}));
}

TEST(GlobeHulls, HoldTheCentreAmongObstaclesInAHemisphere) {
  EXPECT_NEAR(gap_among({{179, -1}, {-179, -1}, {-179, 1}, {179, 1}}).circles.at(0).radius,
              geodesy::distance({0, 0}, {1, 1}), 1e-3);
  EXPECT_NEAR(gap_among({{0, 10}, {120, 10}, {240, 10}}).circles.at(0).center.y, 90, 1e-8);
  EXPECT_NEAR(gap_among({{5, 0}, {5, 1}, {5, 4}}).circles.at(0).radius, geodesy::distance({5, 1}, {5, 4}) / 2,
              1e-3);
  EXPECT_EQ(gap_among({{5, 0}}).status, Status::not_separable);
}

TEST(GlobeHulls, LeaveItFreeAmongObstaclesAllRound) {
  const Solution solution =
      gap_among({{0, 10}, {120, 10}, {240, 10}, {0, -90}, {60, -40}, {180, -40}, {300, -40}});
  EXPECT_NEAR(solution.circles.at(0).radius, geodesy::distance({0, 10}, {0, 90}), 1e-3);
}

// One of the two caps lies outside all else on the chart, and has its shell put back.
TEST(GlobeCell, FeaturesInOneCellShareIt) {
  Obstacles rings{.ellipsoid = Ellipsoid{}};
  for (const double latitude : {-20.0, 20.0}) {
    for (int i = 0; i < 12; ++i)
      rings.segments.push_back({{30.0 * i, latitude}, {30.0 * (i + 1), latitude}, i});
  }
  const ObstacleIndex index = ObstacleIndex::from(rings);
  for (const double latitude : {-60.0, 60.0}) {
    const CellSolution first = find_cell({{{10, latitude}}}, index);
    ASSERT_EQ(first.status, Status::ok);
    EXPECT_EQ(first.cell->shell.size(), 12U);
    EXPECT_EQ(find_cell({{{100, latitude}}}, index).cell, first.cell);
  }
}

}  // namespace
}  // namespace sepcircle::test
