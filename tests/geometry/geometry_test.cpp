#include <set>

#include "geometry/convex_hull.h"
#include "geometry/packed_tree.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

TEST(Orientation, SeesTheLastBit) {
  EXPECT_EQ(orientation({0.5, 0.5}, {12, 12}, {24, 24}), 0);
  EXPECT_EQ(orientation({0.5, std::nextafter(0.5, 1)}, {12, 12}, {24, 24}), 1);
  EXPECT_EQ(orientation({0, 0}, {5e-324, 0}, {0, -5e-324}), -1);
}

TEST(ConvexHull, KeepsOnlyStrictCorners) {
  EXPECT_EQ(convex_hull(Ring{{1, 1}, {0, 0}, {2, 0}, {1, 0}, {2, 2}, {0, 0}, {0, 2}}),
            (Ring{{0, 0}, {2, 0}, {2, 2}, {0, 2}}));
  EXPECT_EQ(convex_hull(Ring{{1, 1}, {0, 0}, {2, 2}}), (Ring{{0, 0}, {2, 2}}));
}

TEST(PackedTree, KeepsTiedBoxesInTheirOwnOrder) {
  const std::vector<std::uint32_t> order = PackedTree::spatial_order(1000, [](std::size_t) {
    return Box{{0, 0}, {1, 1}};
  });
  EXPECT_TRUE(std::ranges::is_sorted(order));
}

TEST(PackedTree, FindsEveryBoxThatMeetsOnce) {
  Random random{1};
  for (const std::size_t count : {0U, 1U, 4U, 5U, 33U, 257U, 3000U}) {
    std::vector<Box> boxes(count);
    for (Box& box : boxes) box = Box::around(Ring{random.on_grid(50)}).grown(random.whole(0, 3));
    const PackedTree tree{count, [&](std::size_t i) { return boxes[i]; }};
    const Box query = Box::around(Ring{random.on_grid(50), random.on_grid(50)});
    const auto wanted = std::ranges::count_if(boxes, [&](const Box& box) { return box.meets(query); });
    tree.arrange(std::span{boxes});
    std::ptrdiff_t found = 0;
    tree.search(query, [&](std::uint32_t slot) { found += static_cast<int>(boxes[slot].meets(query)); });
    EXPECT_EQ(found, wanted);
  }
}

TEST(Tour, TakesShortStepsThroughAGridDespiteAFarOffPoint) {
  constexpr int side = 32;
  std::vector<Point> points;
  for (int x = 0; x < side; ++x) {
    for (int y = 0; y < side; ++y) points.push_back({static_cast<double>(x), static_cast<double>(y)});
  }
  std::shuffle(points.begin(), points.end(), Random{1}.engine());
  points.push_back({3e38, 3e38});
  const std::vector<std::uint32_t> tour = tour_of(points);
  ASSERT_EQ(std::set(tour.begin(), tour.end()).size(), points.size());
  double length = 0;
  for (std::size_t i = 1; i < tour.size(); ++i) {
    const Point& from = points.at(tour[i - 1]);
    const Point& to = points.at(tour[i]);
    if (std::max(from.x, to.x) < side) length += std::hypot(to.x - from.x, to.y - from.y);
  }
  // A random order would step by half the side on average.
  EXPECT_LT(length, 2.5 * side * side);
}

}  // namespace
}  // namespace sepcircle::test
