#include "geometry/convex_hull.h"
#include "geometry/packed_tree.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

TEST(Exact, KnowsThatNestedRootsCancel) {
  const Exact two = sqrt(Exact{2.0});
  const Exact three = sqrt(Exact{3.0});
  EXPECT_EQ((two + three - sqrt(Exact{5.0} + Exact{2.0} * sqrt(Exact{6.0}))).sign(), 0);
  EXPECT_EQ((two + three - sqrt(Exact{5.0} + Exact{2.0} * sqrt(Exact{6.0}) + Exact{0x1p-1000})).sign(), -1);
}

TEST(Exact, RoundsToNearestThroughCancellation) {
  EXPECT_EQ(rounded_quotient(sqrt(Exact{2.0}), Exact{1.0}), std::sqrt(2.0));
  EXPECT_EQ(rounded_quotient(sqrt(Exact{0x1p600} + Exact{1.0}) - Exact{0x1p300}, Exact{1.0}), 0x1p-301);
  EXPECT_EQ(rounded_quotient(Exact{1.0} + Exact{0x1p-53}, Exact{1.0}), 1.0);
}

TEST(Ball, HoldsTheExactValue) {
  for (unsigned seed = 0; seed < cases(2000); ++seed) {
    Dice dice{seed};
    const double scale = std::ldexp(1.0, dice.whole(-600, 40));
    const double a = dice.real(-1, 1) * scale;
    const double b = a * (1 + dice.real(-1, 1) * std::ldexp(1.0, -dice.whole(0, 52)));
    const double c = dice.real(0.5, 3);
    const auto formula = [&]<class T>(Rung<T>) {
      return sqrt(T{a} * T{a} + T{b} * T{b}) * T{c} - sqrt(T{a} * T{a} * T{2.0}) * T{c};
    };
    const Exact truth = formula(Rung<Exact>{});
    const Fast fast = formula(Rung<Fast>{}) / Fast{c};
    const Fine fine = formula(Rung<Fine>{}) / Fine{c};
    const auto is_within = [&](const Exact& value, double bound) {
      return ((value + bound) * c - truth).sign() >= 0 && ((value - bound) * c - truth).sign() <= 0;
    };
    ASSERT_TRUE(is_within(fast.estimate(), fast.bound())) << seed;
    ASSERT_TRUE(is_within(Exact{fine.value().high} + fine.value().low, fine.bound())) << seed;
  }
}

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

TEST(PackedTree, FindsEveryBoxThatMeetsOnce) {
  Dice dice{1};
  for (const std::size_t count : {0U, 1U, 4U, 5U, 33U, 257U, 3000U}) {
    std::vector<Box> boxes(count);
    for (Box& box : boxes) box = Box::around(Ring{dice.on_grid(50)}).grown(dice.whole(0, 3));
    const PackedTree tree{count, [&](std::size_t i) { return boxes[i]; }};
    const Box query = Box::around(Ring{dice.on_grid(50), dice.on_grid(50)});
    const auto wanted = std::ranges::count_if(boxes, [&](const Box& box) { return box.meets(query); });
    tree.arrange(boxes);
    std::ptrdiff_t found = 0;
    tree.search(query, [&](std::uint32_t place) { found += static_cast<int>(boxes[place].meets(query)); });
    EXPECT_EQ(found, wanted);
  }
}

}  // namespace
}  // namespace sepcircle::test
