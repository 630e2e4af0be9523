// The clear radius in the plane, against a scan of every obstacle.
#include "sepcircle/disjoint.h"
#include "support/curved_problems.h"
#include "support/exact_packing.h"

namespace sepcircle::test {
namespace {

long double clear_radius(std::span<const Segment> obstacles, const Point& center) {
  long double least = HUGE_VALL;
  for (const Segment& s : obstacles)
    least = std::min(least, distance_to(Wall{s.a, {}, s.b, s.clearance}, center));
  return least;
}

TEST(Centered, IsTheDistanceToTheNearestObstacleLessItsClearance) {
  std::array<int, 2> outcomes{};
  for (unsigned seed = 0; seed < cases(1000); ++seed) {
    Random random{seed};
    const auto place = [&](int size) { return seed % 2 == 0 ? random.on_grid(size) : random.anywhere(size); };
    std::vector<Segment> obstacles;
    for (FeatureId feature = 0; feature <= seed % 40; ++feature) {
      const Point a = place(30);
      const Point step = place(static_cast<int>(seed % 3) * 4);
      obstacles.push_back({a, {a.x + step.x, a.y + step.y}, feature, 0.5 * random.whole(0, 3)});
    }
    std::vector<Point> inside{place(30)};
    for (unsigned i = 0; i < seed % 5; ++i) {
      const Point step = place(3);
      inside.push_back({inside[0].x + step.x, inside[0].y + step.y});
    }
    const Circle round = enclosing_circle(inside).circles.at(0);
    const long double wanted = clear_radius(obstacles, round.center);
    const Solution found = centered_circle(inside, ObstacleIndex{obstacles});
    if (std::abs(wanted - round.radius) > 1e-9) {
      ASSERT_EQ(found.status, wanted > round.radius ? Status::ok : Status::not_separable) << seed;
    }
    ++outcomes.at(found.circles.size());
    const FeatureId nearest =
        found.circles.empty() ? found.blocker.value() : found.circles[0].contacts.at(0).feature;
    if (wanted > 0) {
      EXPECT_NEAR(clear_radius({&obstacles.at(nearest), 1}, round.center), wanted, 1e-12) << seed;
    }
    for (const Circle& circle : found.circles) {
      EXPECT_EQ(circle.center, round.center) << seed;
      EXPECT_NEAR(circle.radius, wanted, 1e-12) << seed;
    }
  }
  EXPECT_GT(std::ranges::min(outcomes), 100);
}

TEST(Centered, HasEveryStatus) {
  const ObstacleIndex fence{outline(rectangle(0, 0, 10, 8))};
  const std::vector<Point> well{{3, 4}};
  const std::vector<Point> barn{{1, 4}, {5, 4}};
  EXPECT_EQ(centered_circle(well, fence).circles.at(0).radius, 3);
  EXPECT_EQ(centered_circle(well, fence, {.max_radius = 3}).status, Status::capped);
  EXPECT_EQ(centered_circle(barn, fence, {.max_radius = 2}).status, Status::capped);
  EXPECT_EQ(centered_circle(barn, fence, {.max_radius = 1.5}).status, Status::not_separable);
  EXPECT_EQ(centered_circle(barn, fence, {.margin = 1}).circles.at(0).contacts.size(), 3);
  EXPECT_EQ(centered_circle(barn, fence, {.margin = 1.5}).blocker, 3);
  EXPECT_EQ(centered_circle(std::array{Point{0, 4}}, fence).status, Status::not_separable);
  EXPECT_EQ(centered_circle(well, ObstacleIndex{std::vector<Segment>{}}).status, Status::unbounded);
  EXPECT_EQ(centered_circle({}, fence).status, Status::empty);
  EXPECT_EQ(centered_circle(std::array{Point{NAN, 4}}, fence).status, Status::invalid);
  const ObstacleIndex pond =
      ObstacleIndex::from({outline(rectangle(0, 0, 10, 8)), {{{rectangle(0, 0, 10, 8)}, 7}}});
  EXPECT_EQ(centered_circle(well, pond).blocker, 7);
}

TEST(Centered, DisjointCirclesKeepTheirCentresAndAreExactlyApart) {
  Random random{1};
  const std::vector<Segment> fence = outline(rectangle(-100, -100, 100, 100));
  DisjointCircles circles{ObstacleIndex{fence}, 0.1};
  std::vector<Circle> placed;
  for (FeatureId well = 10; well < 400; ++well) {
    const Point point = random.anywhere(100);
    for (const Circle& circle : circles.add_centered({&point, 1}, well, {.max_radius = 9}).circles) {
      EXPECT_EQ(circle.center, point);
      placed.push_back(circle);
    }
  }
  EXPECT_GT(placed.size(), 100);
  EXPECT_EQ(reference::overlap_among(placed, 0.1), "");
  EXPECT_EQ(reference::obstacle_entered(placed, fence), "");
}

}  // namespace
}  // namespace sepcircle::test
