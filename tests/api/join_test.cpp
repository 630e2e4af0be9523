// The union of polygons, and the closing of gaps between them.
#include "geometry/nesting.h"
#include "support/exact_packing.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

double area_of_all(std::span<const Polygon> polygons) {
  double area = 0;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon) area += std::abs(signed_area(ring)) * (&ring == polygon.data() ? 1 : -1);
  }
  return area;
}

bool any_holds(std::span<const Polygon> polygons, const Point& point) {
  return std::ranges::any_of(polygons, [&](const Polygon& polygon) {
    return reference::has_center_in({point, 0, {}, {}}, polygon);
  });
}

TEST(Join, HoldsJustThePointsThatSomePolygonDoes) {
  for (unsigned seed = 0; seed < cases(100) && !HasFailure(); ++seed) {
    Random random{seed};
    std::vector<Polygon> polygons;
    for (int i = random.whole(2, 7); i > 0; --i) {
      const Point a = random.on_grid(4);
      polygons.push_back({i % 2 == 0 ? rectangle(a.x, a.y, a.x + random.whole(1, 4), a.y + random.whole(1, 4))
                                     : Ring{a, random.on_grid(4), random.on_grid(4)}});
    }
    const std::vector<Polygon> joined = join_polygons(polygons);
    for (int i = 0; i < 100; ++i) {
      const Point point = random.anywhere(7);
      EXPECT_EQ(any_holds(joined, point), any_holds(polygons, point)) << seed;
    }
  }
}

TEST(Join, BridgesOnlyNarrowGapsBetweenPolygons) {
  // The first has a slot 2 wide of its own, and lies 3 from the second.
  const std::vector<Polygon> parcels{
      {{{0, 0}, {50, 0}, {50, 40}, {21, 40}, {21, 10}, {19, 10}, {19, 40}, {0, 40}}},
      {rectangle(53, 0, 80, 40)}};
  const double apart = area_of_all(parcels);
  EXPECT_EQ(area_of_all(join_polygons(parcels, {.bridge = 2.9})), apart);
  const std::vector<Polygon> bridged = join_polygons(parcels, {.bridge = 3.1});
  EXPECT_EQ(bridged.size(), 1U);
  EXPECT_NEAR(area_of_all(bridged), apart + 3 * 40, 1e-9);
  EXPECT_THROW(join_polygons(parcels, {.bridge = -1}), std::invalid_argument);
}

TEST(Join, GoesAcrossTheAntimeridian) {
  // A ten-thousandth of a degree is 11 m.
  const std::vector<Polygon> parcels{{rectangle(179.985, 0, 179.9949, 0.02)},
                                     {rectangle(179.995, 0, -179.995, 0.02)}};
  const auto radius = [&](double bridge) {
    const std::vector<Polygon> joined = join_polygons(parcels, {bridge, Ellipsoid{}});
    return inscribed_circles(joined, {.ellipsoid = Ellipsoid{}}).circles.at(0).radius;
  };
  EXPECT_NEAR(radius(10), 556.6, 0.1);
  EXPECT_NEAR(radius(12), 1105.7, 0.1);
}

TEST(Join, LeavesANotchBesideABridgeOpenAtAnyAngle) {
  for (unsigned seed = 0; seed < cases(200) && !HasFailure(); ++seed) {
    Random random{seed};
    // The notch is on the side that the bridge carries on, and near enough to be moved with it.
    std::vector<Polygon> parcels{
        {{{0, 0}, {50, 0}, {50, 40}, {48, 40}, {48, 30}, {47, 30}, {47, 40}, {0, 40}}},
        {rectangle(53, 0, 80, 40)}};
    const double apart = area_of_all(parcels);
    const double angle = random.real(0, 7);
    const Point offset = seed % 2 == 0 ? Point{} : Point{500'000, 5'000'000};
    for (Polygon& parcel : parcels) {
      for (Point& corner : parcel.front())
        corner = {offset.x + corner.x * std::cos(angle) - corner.y * std::sin(angle),
                  offset.y + corner.x * std::sin(angle) + corner.y * std::cos(angle)};
    }
    const std::vector<Polygon> bridged = join_polygons(parcels, {.bridge = 4});
    EXPECT_NEAR(area_of_all(bridged), apart + 3 * 40, 1e-4) << seed;
    ASSERT_EQ(bridged.size(), 1U) << seed;
    EXPECT_EQ(bridged.front().front().size(), 12U) << seed;
  }
}

}  // namespace
}  // namespace sepcircle::test
