// Disjoint circles in the plane, against rational arithmetic and against a new index for each feature.
#include "sepcircle/disjoint.h"
#include "support/exact_packing.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

TEST(Disjoint, EachIsTheLargestAmongThoseBeforeItAndIsValidAsWritten) {
  std::size_t placed = 0;
  std::size_t held = 0;
  for (unsigned seed = 0; seed < cases(150) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    const Point offset = seed % 3 == 0 ? Point{} : Point{500'000, 5'200'000};
    const auto near = [&](const Point& base, int size) {
      const Point step = seed % 2 == 0 ? random.on_grid(size) : random.anywhere(size);
      return Point{base.x + step.x, base.y + step.y};
    };
    std::vector<Segment> obstacles =
        outline(rectangle(offset.x - 50, offset.y - 50, offset.x + 50, offset.y + 50));
    for (int i = 0; i < 25; ++i) {
      const Point a = near(offset, 50);
      obstacles.push_back({a, near(a, i % 3 * 9), i, 0.25 * random.whole(0, 2)});
    }
    const double spacing = 0.3 * random.whole(0, 2);
    const Options options{.margin = 0.25 * random.whole(0, 1), .max_radius = seed % 5 == 0 ? 6 : no_limit};
    DisjointCircles disjoint{ObstacleIndex{obstacles}, spacing};
    std::vector<Segment> with_circles = obstacles;
    std::vector<Circle> circles;
    for (FeatureId feature = 100; feature < 170; ++feature) {
      std::vector<Point> inside{near(offset, 48)};
      for (int i = random.whole(0, 2); i > 0; --i) inside.push_back(near(inside.front(), 1));
      const Solution want = largest_circles(inside, ObstacleIndex{with_circles}, options);
      const Solution got = disjoint.add(inside, feature, options);
      ASSERT_EQ(to_string(got.status), to_string(want.status)) << feature;
      if (got.circles.empty()) continue;
      const Circle& circle = circles.emplace_back(got.circles.front());
      ASSERT_NEAR(circle.radius, want.circles.front().radius, 1e-9 * circle.radius + 4e-9) << feature;
      const double clearance = circle.radius + spacing;
      const bool was_rounded_down =
          clearance - circle.radius < spacing || clearance - spacing < circle.radius;
      with_circles.push_back({circle.center, circle.center, feature,
                              was_rounded_down ? std::nextafter(clearance, no_limit) : clearance});
      ASSERT_TRUE(
          reference::holds_all({circle.center, circle.radius + 1e-8, {}, {}}, inside, options.margin));
      held += reference::holds_all(circle, inside, options.margin) ? 1 : 0;
    }
    placed += circles.size();
    EXPECT_EQ(reference::overlap_among(circles, spacing), "");
    EXPECT_EQ(reference::obstacle_entered(circles, obstacles), "");
  }
  // Where a vertex lies on an obstacle or a clearance, no pair of doubles may do both.
  EXPECT_GT(placed, 3000U);
  EXPECT_GT(held, placed * 97 / 100);
  fmt::print("{} of {} circles hold their feature exactly\n", held, placed);
}

TEST(Disjoint, NamesTheCircleThatBlocksOrTouches) {
  DisjointCircles disjoint{ObstacleIndex{outline(rectangle(0, 0, 30, 10))}, 1};
  EXPECT_EQ(describe(disjoint.add({{{5, 5}}}, 70)), "ok (5 5 r 5 contacts 3 config 1')");
  EXPECT_EQ(disjoint.add({{{10.5, 5}}}, 71).blocker, 70);
  const Solution next = disjoint.add({{{12, 5}}}, 72);
  EXPECT_EQ(describe(next), "ok (16 5 r 5 contacts 3 config 1')");
  EXPECT_EQ(next.circles.at(0).contacts.at(2).feature, 70);
}

TEST(Disjoint, AnUnboundedFeatureClaimsNothingAndTheIndexIsNotChanged) {
  const ObstacleIndex wall{{{{0, 0}, {10, 0}}}};
  DisjointCircles disjoint{wall};
  EXPECT_EQ(disjoint.add({{{5, 5}}}, 1).status, Status::unbounded);
  EXPECT_EQ(disjoint.add({{{5, 5}}}, 2, {.max_radius = 2}).status, Status::capped);
  EXPECT_EQ(disjoint.add({{{5, 5}}}, 3).status, Status::not_separable);
  EXPECT_EQ(largest_circles({{{5, 5}}}, wall).status, Status::unbounded);
  EXPECT_THROW(disjoint.add({{{5, 50}}}, 4, {.all = true}), std::invalid_argument);
  EXPECT_THROW(DisjointCircles(wall, -1), std::invalid_argument);
}

}  // namespace
}  // namespace sepcircle::test
