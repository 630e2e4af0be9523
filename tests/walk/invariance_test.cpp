// What must not change an answer, to the last bit.
#include <numbers>

#include "numbers/processor.h"
#include "plane/plane.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

Solution solve(const Problem& problem, Engine engine = Engine::automatic) {
  return largest_circles(problem.inside, ObstacleIndex{problem.obstacles},
                         {.all = true, .margin = problem.margin, .engine = engine});
}

template <class Check>
void for_problems(unsigned usual, const Check& check) {
  for (unsigned seed = 0; seed < cases(usual) && !testing::Test::HasFailure(); ++seed) {
    Random random{seed};
    const Problem problem = seed % 4 == 0
                                ? real_problem(random, 30)
                                : grid_problem(random, seed % 4 == 1 ? 8 : 40, seed % 4 == 1 ? 3 : 9);
    SCOPED_TRACE(describe(problem));
    check(problem, random);
  }
}

template <class Move>
Problem moved(Problem problem, const Move& move) {
  for (Point& point : problem.inside) point = move(point);
  for (Segment& s : problem.obstacles) s = {move(s.a), move(s.b)};
  return problem;
}

TEST(Answers, DoNotDependOnOrderOrDirection) {
  for_problems(1500, [](Problem problem, Random& random) {
    if (random.whole(0, 1) == 0) problem = with_offsets(problem, random);
    const std::string before = describe(solve(problem));
    std::shuffle(problem.obstacles.begin(), problem.obstacles.end(), random.engine());
    std::shuffle(problem.inside.begin(), problem.inside.end(), random.engine());
    for (Segment& s : problem.obstacles) {
      if (random.whole(0, 1) == 0) std::swap(s.a, s.b);
    }
    EXPECT_EQ(describe(solve(problem)), before);
  });
}

TEST(Answers, DoNotDependOnTheProcessor) {
  if (!processor_has_avx_and_fma()) GTEST_SKIP() << "this processor runs only the portable code";
  for_problems(600, [](const Problem& problem, Random& /*random*/) {
    Ring ring;
    for (const Segment& s : problem.obstacles) ring.push_back(s.a);
    const auto answers = [&] {
      const Solution largest = solve(problem);
      return fmt::format("{} by {}; {}; {}", describe(largest), largest.blocker.value_or(-1),
                         describe(inscribed_circles(std::array{Polygon{ring}})),
                         describe(empty_circles(ObstacleIndex{problem.obstacles})));
    };
    uses_avx_and_fma = false;
    const std::string portable = answers();
    uses_avx_and_fma = true;
    EXPECT_EQ(answers(), portable);
  });
}

TEST(Answers, DoNotDependOnSplittingAtAnExactPoint) {
  for (unsigned seed = 0; seed < cases(1500); ++seed) {
    Random random{seed};
    const Problem whole =
        seed % 2 == 0 ? grid_problem(random, 12, 5) : with_offsets(grid_problem(random, 12, 5), random);
    Problem split{whole.inside, {}, whole.margin};
    for (const Segment& s : whole.obstacles) {
      const double fraction = random.whole(0, 4) / 4.0;
      const Point cut{s.a.x + fraction * (s.b.x - s.a.x), s.a.y + fraction * (s.b.y - s.a.y)};
      split.obstacles.insert(split.obstacles.end(), {{s.a, cut, 0, s.clearance}, {cut, s.b, 0, s.clearance}});
    }
    ASSERT_EQ(describe(solve(split)), describe(solve(whole))) << describe(whole);
  }
}

TEST(Answers, TurnAndScaleWithTheInput) {
  for_problems(600, [](const Problem& problem, Random& random) {
    const double scale =
        std::ldexp(1.0, std::array{-700, -200, -40, 1, 20}.at(static_cast<std::size_t>(random.whole(0, 4))));
    const auto move = [scale](const Point& p) { return Point{-p.y * scale, p.x * scale}; };
    const Solution before = solve(problem);
    std::vector<PlainCircle> want;
    for (const Circle& c : before.circles)
      want.push_back({move(c.center).x, move(c.center).y, c.radius * scale, c.contacts.size()});
    const Solution after = solve(moved(problem, move));
    ASSERT_EQ(after.status, before.status);
    ASSERT_EQ(after.circles.size(), want.size());
    for (const PlainCircle& w : want) {
      EXPECT_EQ(std::ranges::count_if(after.circles,
                                      [&](const Circle& c) {
                                        return c.center == Point{w.x, w.y} && c.radius == w.radius;
                                      }),
                1);
    }
  });
}

TEST(Engines, Agree) {
  for_problems(1200, [](Problem problem, Random& random) {
    problem.margin = random.whole(0, 3) == 0 ? 0.25 : 0;
    EXPECT_EQ(describe(solve(problem, Engine::voronoi)), describe(solve(problem)));
  });
}

TEST(Engines, AgreeWhenFeaturesAreIgnored) {
  for_problems(200, [](const Problem& problem, Random& random) {
    const std::vector<FeatureId> ignored{1, 2, 5};
    Obstacles all{problem.obstacles};
    if (random.whole(0, 1) == 0) {
      const auto [x, y] = problem.inside.front();
      all.within = {{rectangle(x - random.whole(1, 30), y - 20, x + 12, y + random.whole(1, 30))}};
    }
    Obstacles rest = all;
    std::erase_if(rest.segments,
                  [&](const Segment& s) { return std::ranges::binary_search(ignored, s.feature); });
    for (const bool wants_all : {false, true}) {
      const Solution want = largest_circles(problem.inside, ObstacleIndex::from(rest), {.all = wants_all});
      for (const Engine engine : {Engine::automatic, Engine::voronoi}) {
        const Options options{.all = wants_all, .engine = engine, .ignored = ignored};
        EXPECT_EQ(describe(largest_circles(problem.inside, ObstacleIndex::from(all), options)),
                  describe(want));
      }
    }
  });
}

Ring noisy_circle(Random& random, int vertices, double radius, double roundoff) {
  Ring ring;
  for (int i = 0; i < vertices; ++i) {
    const double angle = 2 * std::numbers::pi * i / vertices;
    const double reach = radius + random.real(0, roundoff);
    ring.push_back({reach * std::cos(angle), reach * std::sin(angle)});
  }
  return ring;
}

TEST(Engines, AgreeOnLargeHullsWithAndWithoutTheHierarchy) {
  for (unsigned seed = 0; seed < cases(60); ++seed) {
    Random random{seed};
    Problem problem = real_problem(random, 12);
    const Point base = problem.inside.front();
    problem.inside = noisy_circle(random, random.whole(20, 48), 0.7, seed % 2 == 0 ? 0 : 0.003);
    for (Point& p : problem.inside) p = {base.x + p.x, base.y + (seed % 3 == 0 ? p.y : p.y / 2)};
    ASSERT_EQ(describe(solve(problem, Engine::voronoi)), describe(solve(problem))) << describe(problem);
  }
}

TEST(Auto, HandsOverPastItsBudgetWithTheSameAnswer) {
  Random random{1};
  const std::vector<Segment> ring = outline(noisy_circle(random, 1000, 10, 1e-6));
  const Ring inside = noisy_circle(random, 500, 9, 0);
  const Plane patient{{ring}};
  Plane hasty{{ring}};
  hasty.set_budget(1);
  EXPECT_EQ(describe(hasty.largest(inside, {.all = true})), describe(patient.largest(inside, {.all = true})));
  EXPECT_EQ(hasty.handovers(), 1U);
}

TEST(Batch, GivesTheSameAnswersWhateverTheThreadsOrWhatWasTracedBefore) {
  for (unsigned seed = 0; seed < cases(6); ++seed) {
    Random random{seed};
    Problem town = grid_problem(random, 300, 20);
    if (seed % 3 == 0) town = with_offsets(town, random);
    std::vector<std::vector<Point>> insides(400);
    for (auto& inside : insides) inside = grid_problem(random, 1, 22).inside;
    const Options options{.all = seed % 2 == 0};
    const auto with_sources = [](const Solution& solution) {
      std::string text = fmt::format("{} blocker {}", describe(solution), solution.blocker.value_or(-1));
      for (const Circle& circle : solution.circles) {
        for (const Contact& c : circle.contacts)
          text += fmt::format(" {} {} {}", c.segment, c.point.x, c.point.y);
      }
      return text;
    };
    const ObstacleIndex index{town.obstacles};
    const auto one = largest_circles_for_each(insides, index, options, {1});
    const auto several = largest_circles_for_each(insides, index, options, {5});
    for (std::size_t i = 0; i < insides.size(); ++i) {
      ASSERT_EQ(with_sources(several[i]), with_sources(one[i]));
      ASSERT_EQ(with_sources(largest_circles(insides[i], ObstacleIndex{town.obstacles}, options)),
                with_sources(one[i]));
    }
  }
}

}  // namespace
}  // namespace sepcircle::test
