// Stacks of identical obstacles, and obstacles that all but touch one circle.
#include <numbers>

#include "sepcircle/cell.h"
#include "support/random_problems.h"
#include "walk/segment_set.h"

namespace sepcircle::test {
namespace {

constexpr FeatureId copies = 20;

/// Copy c of the segment at position i is the feature c * n + i.
std::vector<Segment> stacked(const std::vector<Segment>& segments) {
  std::vector<Segment> all;
  for (FeatureId copy = 0; copy < copies; ++copy) {
    for (const Segment& segment : segments)
      all.push_back({segment.a, segment.b, std::ssize(all), segment.clearance});
  }
  return all;
}

TEST(Repeats, ASearchVisitsTheFirstCopyThatIsNotIgnored) {
  SegmentSet set{stacked({{{0, 0}, {0, 0}}, {{5, 5}, {6, 7}}})};
  set.hide_repeats();
  const auto visited = [&](const std::vector<FeatureId>& ignored) {
    std::vector<FeatureId> features;
    ObstacleView{&set, ignored}.search(
        Box::everything(), [&](std::uint32_t, const Segment& s) { features.push_back(s.feature); });
    std::ranges::sort(features);
    return features;
  };
  EXPECT_EQ(visited({}), (std::vector<FeatureId>{0, 1}));
  EXPECT_EQ(visited({0, 2, 3}), (std::vector<FeatureId>{1, 4}));
  std::vector<FeatureId> all_of_the_first;
  for (FeatureId copy = 0; copy < copies; ++copy) all_of_the_first.push_back(2 * copy);
  EXPECT_EQ(visited(all_of_the_first), std::vector<FeatureId>{1});
}

TEST(Repeats, ChangeNoAnswer) {
  for (unsigned seed = 0; seed < cases(200); ++seed) {
    Random random{seed};
    const Problem problem = seed % 3 == 0 ? with_offsets(grid_problem(random), random) : grid_problem(random);
    SCOPED_TRACE(describe(problem));
    const ObstacleIndex single{problem.obstacles};
    const ObstacleIndex many{stacked(problem.obstacles)};
    // Other copies stand in for these.
    const std::vector<FeatureId> ignored{0, 1, std::ssize(problem.obstacles) + 1};
    for (const auto solve : {largest_circles, smallest_circle}) {
      const std::string expected =
          describe(solve(problem.inside, single, {.all = true, .margin = problem.margin}));
      EXPECT_EQ(describe(solve(problem.inside, many, {.all = true, .margin = problem.margin})), expected);
      EXPECT_EQ(
          describe(solve(problem.inside, many, {.all = true, .margin = problem.margin, .ignored = ignored})),
          expected);
    }
    EXPECT_EQ(describe(empty_circles(many, {SIZE_MAX})), describe(empty_circles(single, {SIZE_MAX})));
    EXPECT_EQ(find_cell(problem.inside, many, {true, ignored}).status,
              find_cell(problem.inside, single).status);
  }
}

TEST(Cocircular, ARoundedRegularPolygonHasOneCircleByEverySearch) {
  for (const int corners : {301, 1000}) {
    Ring ring;
    for (int i = 0; i < corners; ++i) {
      const double angle = 2 * std::numbers::pi * i / corners;
      ring.push_back({5e5 + 1000 * std::cos(angle), 5.5e6 + 1000 * std::sin(angle)});
    }
    const ObstacleIndex index{outline(ring)};
    const std::string expected =
        describe(largest_circles({{{5e5, 5.5e6}}}, index, {.engine = Engine::voronoi}));
    EXPECT_EQ(describe(largest_circles({{{5e5, 5.5e6}}}, index, {.all = true})), expected);
    for (const std::size_t count : {std::size_t{1}, std::size_t{3}, SIZE_MAX})
      EXPECT_EQ(describe(empty_circles(index, {count})), expected) << count;
    EXPECT_EQ(describe(inscribed_circles(std::vector<Polygon>{{ring}}, {.all = true})), expected);
  }
}

}  // namespace
}  // namespace sepcircle::test
