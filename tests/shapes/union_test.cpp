// The one union, on polygons that need not be valid.
#include "shapes/union.h"

#include "sepcircle/axis.h"
#include "shapes/wkb.h"
#include "support/exact_packing.h"
#include "support/geos.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

std::vector<Polygon> tangled_polygons(Random& random, int most) {
  std::vector<Polygon> polygons(static_cast<std::size_t>(random.whole(1, most)));
  const bool is_on_grid = random.whole(0, 1) == 0;
  for (Polygon& polygon : polygons) {
    polygon.resize(static_cast<std::size_t>(random.whole(1, 2)));
    for (Ring& ring : polygon) {
      for (int i = random.whole(3, 7); i > 0; --i)
        ring.push_back(is_on_grid ? random.on_grid(3) : random.anywhere(3));
    }
  }
  return polygons;
}

std::ptrdiff_t holders_of(const Point& point, std::span<const Polygon> polygons) {
  return std::ranges::count_if(polygons, [&](const Polygon& polygon) {
    return reference::has_center_in({point, 0, {}, {}}, polygon);
  });
}

void expect_same_area(std::span<const Polygon> joined, std::span<const Polygon> given, Random& random) {
  for (int i = 0; i < 60; ++i) {
    const Point point = random.anywhere(3);
    ASSERT_EQ(holders_of(point, joined), holders_of(point, given) > 0 ? 1 : 0) << point.x << " " << point.y;
  }
}

TEST(Union, TakesEachPolygonByTheEvenOddRule) {
  for (unsigned seed = 0; seed < cases(150) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    Shape shape{.polygons = tangled_polygons(random, 3)};
    const std::vector<Polygon> given = shape.polygons;
    expect_same_area(union_of(given, {}, {}).polygons, given, random);
    join_parts(shape, {}, std::nullopt);
    expect_same_area(shape.polygons, given, random);
  }
}

TEST(Union, JoinsPolygonsThatLieManyDeep) {
  Random random{1};
  std::vector<Polygon> polygons;
  for (int i = 0; i < 400; ++i) {
    const Point corner = i % 2 == 0 ? random.anywhere(3) : random.on_grid(3);
    polygons.push_back(
        {i % 7 == 0
             ? Ring{corner, {corner.x + 1, corner.y + 1}, {corner.x + 1, corner.y}, {corner.x, corner.y + 1}}
             : rectangle(corner.x, corner.y, corner.x + 0.75, corner.y + 0.5)});
  }
  const std::vector<Polygon> joined = union_of(polygons, {}, {}).polygons;
  for (int round = 0; round < 5; ++round) expect_same_area(joined, polygons, random);
}

TEST(Union, LeavesAValidFeatureAsItIs) {
  const std::vector<Polygon> given{{rectangle(0, 0, 9, 9), {{0, 0}, {5, 1}, {1, 5}}, rectangle(5, 5, 8, 8)},
                                   {rectangle(6, 6, 7, 7)},
                                   {rectangle(9, 9, 11, 11)}};
  Shape shape{.polygons = given};
  join_parts(shape, {}, std::nullopt);
  EXPECT_EQ(shape.polygons, given);
}

TEST(Union, MakesPolygonsThatGeosCallsValid) {
  for (unsigned seed = 0; seed < cases(150) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    const std::vector<Polygon> given = tangled_polygons(random, 1);
    const std::vector<Polygon> valid = made_valid(given);
    expect_same_area(valid, given, random);
    std::string wkb;
    append_wkb(valid, wkb);
    EXPECT_EQ(GEOSisValid_r(geos(),
                            owned(GEOSGeomFromWKB_buf_r(
                                      geos(), reinterpret_cast<const unsigned char*>(wkb.data()), wkb.size()))
                                .get()),
              1);
  }
}

TEST(Union, BridgesLeaveNoSpecks) {
  for (unsigned seed = 0; seed < cases(300) && !HasFailure(); ++seed) {
    Random random{seed};
    std::vector<Polygon> plots(static_cast<std::size_t>(random.whole(2, 4)), Polygon(1));
    for (Polygon& plot : plots) {
      const Point middle = random.anywhere(40);
      for (int i = 0; i < 3; ++i)
        plot[0].push_back(
            {539'000 + middle.x + random.real(-40, 40), 5'221'000 + middle.y + random.real(-40, 40)});
    }
    const Necks found = narrowest(join_polygons(plots, {.bridge = 8}));
    EXPECT_GT(found.necks.at(0).width, 1e-6) << seed;
  }
}

}  // namespace
}  // namespace sepcircle::test
