// Zones on the ellipsoid, against GeographicLib's distances.
#include <gmock/gmock.h>

#include <GeographicLib/Geodesic.hpp>
#include <numbers>
#include <random>

#include "support/coverage.h"
#include "support/geodesics.h"

namespace sepcircle::test {
namespace {

const double earths_area = GeographicLib::Geodesic::WGS84().EllipsoidArea();

ZoneOptions in_whole_world(Shape barriers = {}) {
  return {.within = block(-180, -90, 180, 90).polygons,
          .barriers = std::move(barriers),
          .ellipsoid = Ellipsoid{}};
}

auto are_shares(const std::vector<double>& shares, double error) {
  std::vector<double> sizes;
  sizes.reserve(shares.size());
  for (const double share : shares) sizes.push_back(share * earths_area);
  return testing::Pointwise(testing::DoubleNear(error * earths_area), sizes);
}

TEST(GlobeZones, EachLocationIsInTheZoneOfItsNearestFeature) {
  for (unsigned seed = 0; seed < 36; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random{seed};
    std::uniform_real_distribution unit{0.0, 1.0};
    const double size = std::array{300.0, 5e4, 3e6, 2e7}.at(seed % 4);
    const Point middle = std::array<Point, 3>{{{180, -17}, {40, 90}, {7, 44}}}.at(seed % 3);
    const auto near = [&](const Point& from, double reach) {
      return geodesy::travel(from, 360 * unit(random), reach * std::sqrt(unit(random)));
    };
    std::vector<Shape> features;
    std::vector<geodesy::Walls> walls;
    for (int i = 0; i < 9; ++i) {
      const Point start = near(middle, size);
      const std::vector corners{start, near(start, std::min(size / 2, 3e5)),
                                near(start, std::min(size / 2, 3e5))};
      features.push_back(i % 3 == 0   ? Shape{{start}}
                         : i % 3 == 1 ? stroke(corners)
                                      : Shape{.polygons = {{corners}}});
      walls.emplace_back(segments_in_shape(features.back()));
    }
    const ZoneOptions options =
        seed >= 12   ? ZoneOptions{.max_distance = size / (seed / 12 == 1 ? 4 : 30), .ellipsoid = Ellipsoid{}}
        : size < 3e6 ? ZoneOptions{.max_distance = 3 * size, .ellipsoid = Ellipsoid{}}
                     : in_whole_world();
    const Zones found = find_zones(features, options);
    ASSERT_TRUE(is_coverage(areas_of(found)));
    for (int sample = 0; sample < 60; ++sample) {
      const Point location = near(middle, std::min(1.2 * size, 2e7));
      std::vector<double> distances;
      for (std::size_t i = 0; i < features.size(); ++i)
        distances.push_back(
            geodesy::any_holds(features[i].polygons, location) ? 0 : walls[i].nearest(location).at(0).length);
      const double least = std::ranges::min(distances);
      const std::vector<std::size_t> owners = zones_at(found, location);
      ASSERT_LE(owners.size(), least < 1.01 * options.max_distance ? 1U : 0U);
      ASSERT_GE(owners.size(), least < 0.99 * options.max_distance ? 1U : 0U);
      ASSERT_TRUE(owners.empty() || distances[owners[0]] <= 1.02 * least + 1e-5 * size);
    }
  }
}

TEST(GlobeZones, ShareTheWholeEarthIfNoHemisphereHoldsThem) {
  const ZoneOptions options{.ellipsoid = Ellipsoid{}, .tolerance = 100};
  EXPECT_THAT(sizes_of(find_zones(std::vector{spot(0, 0), spot(120, 0), spot(-120, 0)}, options)),
              are_shares({1 / 3.0, 1 / 3.0, 1 / 3.0}, 1e-5));
  EXPECT_THAT(sizes_of(find_zones(std::vector{spot(0, 90), spot(0, -90)}, options)),
              are_shares({0.5, 0.5}, 1e-5));
  EXPECT_THAT(sizes_of(find_zones(std::vector{Shape{{{0, 0}, {120, 9}, {-120, 9}, {0, -60}}}}, options)),
              are_shares({1}, 1e-12));
}

TEST(GlobeZones, TwoNeighboursHalveTheEarthAlongTheAntimeridian) {
  ZoneOptions options = in_whole_world();
  options.tolerance = 100;
  EXPECT_THAT(sizes_of(find_zones(std::vector{spot(170, 20), spot(-170, 20)}, options)),
              are_shares({0.5, 0.5}, 1e-5));
}

TEST(GlobeZones, ZonesThatMeetOnTheAntimeridianAreNeighbours) {
  for (const double first : {179.0, -179.0}) {
    const Zones found = find_zones(std::vector{spot(first, 0), spot(-first, 0)},
                                   {.max_distance = 2e5, .ellipsoid = Ellipsoid{}, .finds_borders = true});
    EXPECT_NE(found.zones[0].color, found.zones[1].color);
    ASSERT_EQ(found.borders.size(), 1);
    EXPECT_NEAR(found.borders[0].gap.value_or(0), 222'638.98, 10);
    for (const std::vector<Point>& line : found.borders[0].lines)
      EXPECT_GT((line.back().y - line.front().y) * first, 0);
  }
}

TEST(GlobeZones, ZonesOfAGridThatMeetAtACornerAreNoNeighbours) {
  for (const double step : {1e-4, 0.01, 2.0}) {
    std::vector<Shape> grid;
    for (int column = 0; column < 8; ++column) {
      for (int row = 0; row < 8; ++row) grid.push_back(spot(11 + column * step, 50 + row * step));
    }
    const ZoneOptions options{.max_distance = 1e5 * step, .ellipsoid = Ellipsoid{}, .finds_borders = true};
    EXPECT_EQ(find_zones(grid, options).borders.size(), 2 * 8 * 7) << step;
  }
}

TEST(GlobeZones, ACellGoesOnAcrossTheAntimeridian) {
  const Shape meridians{.lines = {{{90, -90}, {90, 0}, {90, 90}}, {{0, -90}, {0, 0}, {0, 90}}}};
  EXPECT_THAT(sizes_of(find_zones(std::vector{spot(100, 0), spot(80, 0)}, in_whole_world(meridians))),
              are_shares({0.75, 0.25}, 1e-9));
}

TEST(GlobeZones, AFringeIsAtTheTrueDistanceAndMayHoldAPole) {
  const Point post{30, 88};
  const Zones found =
      find_zones(std::vector{Shape{{post}}}, {.max_distance = 370400, .ellipsoid = Ellipsoid{}});
  EXPECT_EQ(zones_at(found, {-150, 89.5}).size(), 1U);
  for (const Point& vertex : found.zones[0].polygons.at(0).at(0)) {
    if (std::abs(vertex.x) == 180) continue;
    EXPECT_NEAR(geodesy::distance(post, vertex), 370400, 1e-6);
  }
}

TEST(GlobeZones, AMedianLineKeepsToATolerance) {
  const std::vector coasts{stroke({{-3, 50}, {-1, 53}, {-2, 58}}), stroke({{9, 52}, {6, 56}, {8, 59}})};
  const Zones found = find_zones(
      coasts, {.max_distance = 5e5, .ellipsoid = Ellipsoid{}, .tolerance = 2, .finds_borders = true});
  const std::array walls{geodesy::Walls{segments_in_shape(coasts[0])},
                         geodesy::Walls{segments_in_shape(coasts[1])}};
  double narrowest = HUGE_VAL;
  for (const auto& [from, to, feature, clearance] : segments_in_shape({.lines = found.borders.at(0).lines})) {
    const Point middle = plain::mix(from, to, 0.5);
    const auto [west, east] =
        std::pair{walls[0].nearest(middle).at(0).length, walls[1].nearest(middle).at(0).length};
    ASSERT_NEAR(west, east, 4);
    narrowest = std::min(narrowest, west + east);
  }
  EXPECT_NEAR(found.borders.at(0).gap.value(), narrowest, 50);
}

TEST(GlobeZones, APartyWallKeepsItsCoordinates) {
  const Zones found = find_zones(
      std::vector{block(7.4201, 43.7301, 7.4203, 43.7302), block(7.4203, 43.7301, 7.4204, 43.7302)},
      {.max_distance = 20, .ellipsoid = Ellipsoid{}});
  EXPECT_THAT(found.zones[0].polygons.at(0).at(0),
              testing::IsSupersetOf({Point{7.4203, 43.7301}, Point{7.4203, 43.7302}}));
}

}  // namespace
}  // namespace sepcircle::test
