// Answers known in closed form, and the contract of the public functions.
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

const Ring triangle{{0, 0}, {12, 0}, {0, 9}};

std::string all_circles(const Ring& inside, std::vector<Segment> obstacles) {
  return describe(largest_circles(inside, ObstacleIndex{std::move(obstacles)}, {.all = true}));
}

std::vector<Segment> points(const Ring& places) {
  std::vector<Segment> segments;
  for (const Point& place : places) segments.push_back({place, place});
  return segments;
}

TEST(Configuration, ThreeObstacles) {
  EXPECT_EQ(all_circles({{2, 4}}, outline(triangle)), "ok (3 3 r 3 contacts 3 config 1)");
}
TEST(Configuration, HeldBackByTheInside) {
  EXPECT_EQ(all_circles({{0.25, 0.5}}, outline(triangle)), "ok (1.25 1.25 r 1.25 contacts 3 config 2)");
}
TEST(Configuration, TwoOppositePairs) {
  EXPECT_EQ(all_circles({{2, 3}}, outline(rectangle(0, 0, 6, 6))), "ok (3 3 r 3 contacts 4 config 1'')");
}

TEST(Configuration, PinnedBetweenTwoPoints) {
  EXPECT_EQ(all_circles({{3, 4}, {-3, -4}}, points({{5, 0}, {-5, 0}})), "ok (0 0 r 5 contacts 4 config 2'')");
}

TEST(Corridor, ReportsOnlyTheClosedEnds) {
  EXPECT_EQ(all_circles({{7, 8}}, outline(rectangle(0, 0, 40, 10))),
            "ok (5 5 r 5 contacts 3 config 1') (11 5 r 5 contacts 3 config 2')");
}

TEST(MaximumGap, IsFoundAsThePaperReducesIt) {
  Random random{1};
  std::vector<double> teeth{0, 1000};
  for (int i = 0; i < 300; ++i) teeth.push_back(random.real(0, 1000));
  std::vector<Segment> comb{{{0, 1000}, {1000, 1000}}};
  for (const double x : teeth) comb.push_back({{x, -1}, {x, 0}});
  std::ranges::sort(teeth);
  // The circles that hold the paper's one point are all those between its outermost teeth.
  Point widest;
  for (std::size_t i = 1; i < teeth.size(); ++i) {
    if (teeth[i] - teeth[i - 1] > widest.y - widest.x) widest = {teeth[i - 1], teeth[i]};
  }
  for (const Engine engine : {Engine::automatic, Engine::voronoi}) {
    const Solution solution = largest_circles(Ring{{500, 500}}, ObstacleIndex{comb}, {.engine = engine});
    EXPECT_EQ(solution.circles.at(0).center.x, (widest.x + widest.y) / 2);
  }
}

TEST(MaximumGap, EqualTeethGiveACircleForEachGap) {
  constexpr int teeth = 200;
  std::vector<Segment> comb{{{0, teeth - 1}, {teeth - 1, teeth - 1}}};
  for (int i = 0; i < teeth; ++i) comb.push_back({{1.0 * i, -1}, {1.0 * i, 0}});
  for (const Engine engine : {Engine::automatic, Engine::voronoi}) {
    const Solution solution =
        largest_circles(Ring{{99.5, 99.5}}, ObstacleIndex{comb}, {.all = true, .engine = engine});
    ASSERT_EQ(solution.circles.size(), teeth - 1U);
    for (std::size_t i = 0; i < solution.circles.size(); ++i)
      EXPECT_EQ(solution.circles[i].center.x, 0.5 + static_cast<double>(i));
  }
}

TEST(Contacts, NameTheFirstOfRepeatedObstacles) {
  std::vector<Segment> obstacles = outline(triangle);
  obstacles.insert(obstacles.begin(), {{9, 0}, {1, 0}, 77});
  const Circle circle = largest_circles(Ring{{2, 4}}, ObstacleIndex{obstacles}).circles.at(0);
  ASSERT_EQ(circle.contacts.size(), 3U);
  EXPECT_EQ(circle.contacts[0].feature, 77);
  EXPECT_EQ(circle.contacts[0].point, (Point{3, 0}));
  EXPECT_EQ(circle.contacts[2].segment, 3U);
}

TEST(Blocker, TakesPartInTheConflict) {
  // None meets the inside. The last two push a circle opposite ways.
  const std::vector<Segment> obstacles{
      {{13, 0}, {13, 0}, 1}, {{10, 0.5}, {10, 0.5}, 2}, {{10, -0.5}, {10, -0.5}, 3}};
  const Solution solution = largest_circles(Ring{{-12, 0}, {12, 0}}, ObstacleIndex{obstacles});
  EXPECT_EQ(solution.status, Status::not_separable);
  EXPECT_GE(solution.blocker.value_or(0), 2);
}

TEST(Solids, KeepCirclesOutEvenFromAPointOnTheirOutline) {
  std::vector<Segment> segments = outline(rectangle(0, 0, 10, 10));
  std::ranges::copy(outline(rectangle(-20, -2, 20, 20)), std::back_inserter(segments));
  const Ring on_edge{{5, 0}};
  EXPECT_EQ(largest_circles(on_edge, ObstacleIndex{segments}).circles.at(0).radius, 5);
  const auto index = ObstacleIndex::from({segments, {{{rectangle(0, 0, 10, 10)}, 42}}});
  EXPECT_EQ(largest_circles(on_edge, index).circles.at(0).radius, 1);
  EXPECT_EQ(largest_circles(Ring{{5, 5}}, index).blocker, 42);
  EXPECT_EQ(smallest_circle(Ring{{5, 5}}, index).status, Status::not_separable);
}

TEST(Within, BoundsTheCircleAndRefusesWhatIsOutside) {
  const auto index = ObstacleIndex::from({.within = std::vector<Polygon>{{triangle}}});
  EXPECT_EQ(describe(largest_circles(Ring{{2, 4}}, index)), "ok (3 3 r 3 contacts 3 config 1)");
  EXPECT_EQ(describe(empty_circles(index)), "ok (3 3 r 3 contacts 3 config 1)");
  EXPECT_EQ(describe(largest_circles(Ring{{20, 4}}, index)), "not_separable");
}

TEST(Cap, CentresOnAFreeFeatureAndRefusesOneThatIsTooLarge) {
  const ObstacleIndex index{outline(rectangle(-50, -50, 90, 90))};
  EXPECT_EQ(describe(largest_circles(Ring{{1, 2}}, index, {.max_radius = 5})),
            "capped (1 2 r 5 contacts 0 config )");
  EXPECT_EQ(largest_circles(Ring{{0, 0}, {11, 0}}, index, {.max_radius = 5}).status, Status::not_separable);
}

TEST(Inscribed, GivesTheMiddleOfASlideHoweverThinOrSplit) {
  EXPECT_EQ(describe(inscribed_circles(std::vector<Polygon>{{rectangle(0, 0, 7, 1e-12)}})),
            "ok (3.5 5e-13 r 5e-13 contacts 2 config 1')");
  const Ring split{{0, 0}, {4, 0}, {20, 0}, {20, 2}, {9, 2}, {0, 2}};
  EXPECT_EQ(describe(inscribed_circles(std::vector<Polygon>{{split}}, {.all = true})),
            "ok (10 1 r 1 contacts 2 config 1')");
}

TEST(Inscribed, BoxSearchFindsWhatFloodingFinds) {
  for (unsigned seed = 0; seed < cases(150); ++seed) {
    Random random{seed};
    Polygon polygon{{}, rectangle(-1, -1, 2, 1)};
    for (int i = 0; i < 60; ++i) {
      const double reach = random.real(5, 30);
      polygon[0].push_back(
          {std::round(reach * std::cos(i * 0.1047)), std::round(reach * std::sin(i * 0.1047))});
    }
    ASSERT_EQ(inscribed_circles({&polygon, 1}).circles.at(0).radius,
              inscribed_circles({&polygon, 1}, {.all = true}).circles.at(0).radius)
        << seed;
  }
}

TEST(Empty, CountsOnlyTheEndsOfASlideThatTheOutlineTouches) {
  const ObstacleIndex hall{outline(rectangle(-10, -1, 10, 1))};
  const Ring along{{-3, 0}, {0, 0}, {3, 0}, {0, 0.5}};
  const Ring notched{{-3, -0.5}, {3, -0.5}, {3, 0.5}, {0, 0}, {-3, 0.5}};
  for (const Ring& region : {along, notched}) {
    const Solution solution = empty_circles(hall, {SIZE_MAX, std::vector<Polygon>{{region}}});
    ASSERT_EQ(solution.circles.size(), 2U) << describe(solution);
    EXPECT_EQ(solution.circles[0].center, (Point{-3, 0}));
    EXPECT_EQ(solution.circles[1].center, (Point{3, 0}));
  }
}

TEST(Empty, PassesOverAGapThatUnequalClearancesJustClose) {
  std::vector<Segment> segments = outline(rectangle(0, 0, 8, 6));
  segments.push_back({{1, 0}, {1, 6}, 9, 1});
  const Solution solution = empty_circles(ObstacleIndex{segments}, {SIZE_MAX});
  ASSERT_EQ(solution.circles.size(), 1U);
  EXPECT_EQ(solution.circles[0].center, (Point{5, 3}));
  EXPECT_EQ(solution.circles[0].radius, 3);
}

TEST(Empty, KeepsTheLargerOfTwoCirclesThatAgreeToTheLastPlace) {
  const double low = -0.8;
  const double high = std::nextafter(low, 0);
  const ObstacleIndex index{
      {{{low, low}, {-7 * 0.1, low}}, {{low, low}, {-0.5, high}}, {{high, high}, {high, low}}}};
  EXPECT_NEAR(empty_circles(index, {SIZE_MAX}).circles.at(0).radius, high - low, 1e-30);
}

TEST(Empty, KeepsTheCentreInTheHull) {
  EXPECT_EQ(describe(empty_circles(ObstacleIndex{points({{0, 0}, {8, 0}})})),
            "ok (4 0 r 4 contacts 2 config )");
  EXPECT_EQ(describe(empty_circles(ObstacleIndex{points({{0, 0}})})), "not_separable");
  EXPECT_EQ(describe(empty_circles(ObstacleIndex{points({})})), "empty");
}

TEST(Empty, IsNoMaximumIfItCanGrowAlongACurveThatLeavesTheOutline) {
  const ObstacleIndex index{{{{-9, -3}, {3, -3}}, {{3, -3}, {3, 9}}, {{1, 1}, {1, 1}}}};
  for (const Circle& circle :
       empty_circles(index, {SIZE_MAX, std::vector<Polygon>{{rectangle(-3, -1, 2, 0)}}}).circles) {
    EXPECT_NE(circle.center, (Point{1, -1}));
  }
}

TEST(BadInput, GetsAStatusOrAnException) {
  const ObstacleIndex index{outline(triangle)};
  EXPECT_EQ(largest_circles({}, index).status, Status::empty);
  for (const double bad : {std::nan(""), no_limit, 1e18}) {
    EXPECT_EQ(largest_circles(Ring{{1, 1}, {bad, 1}}, index).status, Status::invalid);
    EXPECT_EQ(enclosing_circle(Ring{{1, bad}}).status, Status::invalid);
    EXPECT_THROW(ObstacleIndex(points({{bad, 0}})), std::invalid_argument);
    EXPECT_THROW(largest_circles(Ring{{1, 1}}, index, {.margin = bad}), std::invalid_argument);
  }
  EXPECT_THROW(
      largest_circles(Ring{{2, 2}}, ObstacleIndex{outline(triangle, 1)}, {.engine = Engine::voronoi}),
      std::invalid_argument);
}

TEST(Batch, ReportsProgressAndCanBeCancelled) {
  const ObstacleIndex index{outline(triangle)};
  const std::vector<std::vector<Point>> insides(5000, Ring{{2, 4}});
  std::size_t last = 0;
  EXPECT_EQ(largest_circles_for_each(insides, index, {}, {0, [&](std::size_t done) { last = done; }}).size(),
            insides.size());
  EXPECT_EQ(last, insides.size());
  std::stop_source stop;
  EXPECT_THROW(largest_circles_for_each(insides, index, {.stop = stop.get_token()},
                                        {0, [&](std::size_t) { stop.request_stop(); }}),
               Cancelled);
}

}  // namespace
}  // namespace sepcircle::test
