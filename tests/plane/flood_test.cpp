// Every gap is found, however the clearances shut it off from the rest.
#include "plane/search/flood.h"

#include "diagram/walker.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

TEST(Flood, FindsAGapOfABillionthOfTheRegion) {
  constexpr double gap = 0x1p-22;
  std::vector<Segment> segments = outline(rectangle(0, 0, 1000, 1000));
  segments.insert(segments.end(), {{{2 + gap, -9}, {2 + gap, 9}, 7, 2}, {{-9, 3 + gap}, {9, 3 + gap}, 8, 3}});
  const Solution all = empty_circles(ObstacleIndex{segments}, {SIZE_MAX, {{{rectangle(0, 0, 1000, 1000)}}}});
  EXPECT_EQ(all.circles.back().radius, gap / 2);
  EXPECT_EQ(std::ranges::count(all.circles, Point{gap / 2, gap / 2}, &Circle::center), 1);
}

TEST(Flood, SaysThatNoCircleFitsIfClearancesJustCloseTheRegion) {
  const ObstacleIndex index{{{{-9, -1}, {9, -1}, 0, 1}, {{-9, 2}, {9, 2}, 1, 2}}};
  for (const std::size_t count : {std::size_t{1}, SIZE_MAX})
    EXPECT_EQ(empty_circles(index, {count, {{{rectangle(-5, -1, 5, 1)}}}}).status, Status::not_separable);
}

TEST(Flood, FindsTheSameHoweverItIsSharedOut) {
  std::size_t compared = 0;
  for (unsigned seed = 0; seed < cases(150); ++seed) {
    Random random{seed};
    Problem problem = seed % 3 == 0 ? real_problem(random, 25) : grid_problem(random, 20, 5);
    for (Segment& segment : problem.obstacles)
      segment.clearance = seed % 4 == 0 ? 0.25 * random.whole(0, 2) : 0;
    const auto [x, y] = problem.inside.front();
    const std::vector<Polygon> solid{{rectangle(x - 2, y - 1, x + 3, y + 2)}};
    std::ranges::copy(outline(solid[0][0]), std::back_inserter(problem.obstacles));
    const SegmentSet set{problem.obstacles};
    const Area area{solid};
    const CenterRegion centers{std::vector<Polygon>{{rectangle(x - 9, y - 8, x + 7, y + 6)}}};
    const auto flooded = [&](std::size_t fraction) {
      Diagram diagram{{&set}};
      MaximaCollector maxima{
          diagram,
          {all_maxima, [&](const Disk& disk) { return !area.feature_at(disk); }, &centers, fraction}};
      flood_every_face(maxima);
      Answers answers;
      for (LocalMaximum& maximum : maxima.take()) answers.push_back(std::move(maximum.answer));
      compared += answers.size();
      return describe(Solution{Status::ok, to_circles(answers, {&set}), {}});
    };
    const std::string whole = flooded(SIZE_MAX);
    for (const std::size_t fraction : {1U, 5U}) ASSERT_EQ(flooded(fraction), whole) << describe(problem);
  }
  EXPECT_GT(compared, cases(1500));
}

// A walk from a point enters its face by no outline, so it is a second opinion on which faces there are.
TEST(Flood, HasEveryMaximumThatAWalkFromSomePointFinds) {
  std::size_t compared = 0;
  for (unsigned seed = 0; seed < cases(60); ++seed) {
    Random random{seed};
    Problem problem = seed % 3 == 0 ? real_problem(random, 25) : grid_problem(random, 14, 5);
    for (Segment& segment : problem.obstacles)
      segment.clearance = (seed % 2 == 0 ? 0.5 : 0.25) * random.whole(0, 2);
    SCOPED_TRACE(describe(problem));
    const ObstacleIndex index{problem.obstacles};
    const auto [x, y] = problem.inside.front();
    const Solution all = empty_circles(index, {SIZE_MAX, {{{rectangle(x - 99, y - 99, x + 99, y + 99)}}}});
    for (int trial = 0; trial < 200; ++trial) {
      const Point step = random.anywhere(7);
      const Point point{x + step.x, y + step.y};
      for (const Circle& circle : largest_circles({&point, 1}, index, {.all = true}).circles) {
        if (circle.radius > 50 || circle.contacts.back().side == Side::inside) continue;
        ++compared;
        ASSERT_TRUE(
            std::ranges::any_of(all.circles, [&](const Circle& c) { return c.center == circle.center; }))
            << circle.center.x << " " << circle.center.y << " " << circle.radius;
      }
    }
  }
  EXPECT_GT(compared, cases(1000));
}

// A half-plane that rolls round the small disk must come back to the large one, and not pass through it.
TEST(Flood, GoesRoundADiskThatJustStandsOutOfAnother) {
  const SegmentSet set{
      std::vector<Segment>{{{0, 0}, {0, 0}, 1, 10}, {{8, 6}, {8, 6}, 2, 0.25}, {{-30, 3}, {-30, 3}, 3, 1}}};
  struct Checker final : Walker {
    using Walker::Walker;
    [[nodiscard]] bool admits(const Disk& /*disk*/) const override { return true; }
    Index meet(const Vertex& vertex) override {
      EXPECT_GE(side_of(vertex.disk, Site::point(large, 10)), 0);
      return ++count;
    }
    void pass(const Leg& /*leg*/) override {}
    Point large;
    Index count = 0;
  } checker{{&set}, 3};
  checker.walk_round(0, 3);
  EXPECT_GT(checker.count, 6U);
}

}  // namespace
}  // namespace sepcircle::test
