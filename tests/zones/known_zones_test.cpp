// Zones whose areas are known in closed form.
#include <gmock/gmock.h>

#include <numbers>

#include "support/coverage.h"

namespace sepcircle::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::Pointwise;

Zones zones_in(const Shape& region, const std::vector<Shape>& features, Shape barriers = {}) {
  Zones found = find_zones(
      features,
      {.within = region.polygons, .barriers = std::move(barriers), .tolerance = 1e-5, .finds_borders = true});
  EXPECT_TRUE(is_coverage(areas_of(found)));
  return found;
}

auto are_near(const std::vector<double>& sizes, double error = 1e-9) {
  return Pointwise(DoubleNear(error), sizes);
}

TEST(KnownZones, AWellAndARoadShareAParabola) {
  EXPECT_THAT(sizes_of(zones_in(block(-10, 0, 10, 10), {spot(0, 10), stroke({{-99, 0}, {99, 0}})})),
              are_near({200.0 / 3, 400.0 / 3}, 2e-4));
}

TEST(KnownZones, ABorderHalvesTheFreeAngle) {
  const Shape region = block(-10, -10, 10, 10);
  EXPECT_THAT(sizes_of(zones_in(region, {block(-2, -1, 0, 1), block(0, -1, 5, 1)})), are_near({200, 200}));
  EXPECT_THAT(sizes_of(zones_in(region, {stroke({{0, 0}, {20, 0}}), stroke({{0, 20}, {0, 0}})})),
              are_near({200, 200}));
  // The second line leaves at 135 degrees, so both borders make 22.5 degrees with the y axis.
  EXPECT_THAT(zones_in(region, {stroke({{0, 0}, {20, 0}}), stroke({{0, 0}, {-20, 20}})})
                  .borders.at(0)
                  .lines.at(0)
                  .front()
                  .x,
              DoubleNear(10 * std::tan(std::numbers::pi / 8), 1e-12));
}

TEST(KnownZones, APointComesBeforeALineAndALineBeforeAPolygon) {
  const Shape region = block(0, 0, 10, 10);
  EXPECT_THAT(sizes_of(zones_in(region, {block(0, 0, 4, 4), spot(4, 4)})), are_near({64, 36}));
  EXPECT_THAT(sizes_of(zones_in(region, {block(0, 0, 4, 10), stroke({{4, 0}, {4, 10}})})),
              are_near({40, 60}));
  EXPECT_THAT(sizes_of(zones_in(region, {block(0, 0, 4, 10), block(4, 0, 4, 10)})), are_near({40, 60}));
}

TEST(KnownZones, EachFeatureHasAStatus) {
  const Zones found =
      zones_in(block(0, 0, 9, 9), {block(0, 0, 4, 4), spot(1, 1), block(0, 0, 4, 4), {}, spot(NAN, 0)});
  std::vector<Status> statuses;
  for (const Zone& zone : found.zones) statuses.push_back(zone.status);
  EXPECT_THAT(statuses, ElementsAre(Status::ok, Status::not_separable, Status::not_separable, Status::empty,
                                    Status::invalid));
  EXPECT_EQ(found.zones[0].area, 81);
}

TEST(KnownZones, AGridOfPointsGivesSquaresThatMeetOnlyAlongTheirSides) {
  std::vector<Shape> points;
  points.reserve(36);
  for (int i = 0; i < 36; ++i) points.push_back(spot(std::div(i, 6).quot + 0.5, i % 6 + 0.5));
  const Zones found = zones_in(block(0, 0, 6, 6), points);
  EXPECT_EQ(found.borders.size(), 60U);
  for (const Border& border : found.borders) {
    EXPECT_EQ(border.gap, 1);
    EXPECT_NE(found.zones[border.first].color, found.zones[border.second].color);
  }
  for (const Zone& zone : found.zones)
    EXPECT_EQ(std::pair(zone.area, zone.polygons.at(0).at(0).size()), std::pair(1.0, std::size_t{4}));
}

TEST(KnownZones, BuffersThatJustTouchShareTheirSide) {
  const Zones found = find_zones(std::vector{block(0, 0, 4, 4), block(6, 0, 10, 4)},
                                 {.max_distance = 1, .tolerance = 1e-6, .finds_borders = true});
  EXPECT_THAT(sizes_of(found), are_near({32 + std::numbers::pi, 32 + std::numbers::pi}, 1e-5));
  EXPECT_THAT(found.borders.at(0).lines, ElementsAre(ElementsAre(Point{5, 0}, Point{5, 4})));
  EXPECT_EQ(found.borders.at(0).gap, 2);
}

TEST(KnownZones, APointNearALongWallKeepsItsWholeFringe) {
  const Zones found = find_zones(std::vector{spot(0, 3), stroke({{-99, 0}, {99, 0}})},
                                 {.max_distance = 1, .tolerance = 1e-6});
  EXPECT_NEAR(found.zones[0].area, std::numbers::pi, 1e-5);
}

TEST(KnownZones, WithNoLimitTheyStopAtTheGrownHull) {
  const Zones found = find_zones(std::vector{spot(0, 0), spot(30, 0), spot(0, 40)}, {.tolerance = 1e-5});
  EXPECT_NEAR(found.zones[0].area + found.zones[1].area + found.zones[2].area,
              600 + 120 * 5 + 25 * std::numbers::pi, 1e-3);
  EXPECT_THROW(find_zones(std::vector{spot(1, 1), spot(1, 1)}), std::invalid_argument);
}

TEST(KnownZones, AGapIsTheLeastWidthAlongWhatTheRegionLeaves) {
  EXPECT_EQ(zones_in(block(-9, 4, 9, 9), {spot(-3, 0), spot(3, 0)}).borders.at(0).gap, 10);
}

TEST(KnownZones, BarriersPartCellsAndOnlyThat) {
  const Shape region = block(0, 0, 10, 10);
  const std::vector wells{spot(2, 5), spot(8, 5)};
  const Zones parted = zones_in(region, wells, stroke({{3, -1}, {3, 11}}));
  EXPECT_THAT(sizes_of(parted), are_near({30, 70}));
  EXPECT_FALSE(parted.borders.at(0).gap);
  EXPECT_THAT(sizes_of(zones_in(region, wells, stroke({{3, -1}, {3, 9}}))), are_near({50, 50}));
  EXPECT_THAT(sizes_of(zones_in(region, wells, stroke({{3, -1}, {3, 11}, {6, 11}, {6, -1}}))),
              are_near({30, 40}));
  EXPECT_THAT(sizes_of(zones_in(region, wells, block(4, 1, 7, 2))), are_near({49, 48}));
}

TEST(KnownZones, OnlyThePartOfAFeatureInACellCountsThere) {
  const Shape region = block(0, 0, 10, 10);
  const Shape street = stroke({{5, -1}, {5, 11}});
  EXPECT_THAT(sizes_of(zones_in(region, {block(3, 4, 5, 6)}, street)), are_near({50}));
  EXPECT_THAT(sizes_of(zones_in(region, {block(3, 4, 6, 6)}, street)), are_near({100}));
  EXPECT_THAT(sizes_of(zones_in(region, {spot(5, 5)}, street)), are_near({100}));
}

TEST(KnownZones, RefusesAToleranceThatWouldFillTheMemory) {
  std::vector<Shape> points;
  points.reserve(9);
  for (int i = 0; i < 9; ++i) points.push_back(spot(3 * i, 0));
  EXPECT_THROW(find_zones(points, {.max_distance = 1, .tolerance = 1e-300}), std::length_error);
}

}  // namespace
}  // namespace sepcircle::test
