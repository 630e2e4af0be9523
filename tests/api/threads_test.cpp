// What scripts/sanitize runs under ThreadSanitizer.
#include <thread>

#include "sepcircle/cell.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

/// Small enough to serve as degrees too.
Problem hamlet() {
  Random random{7};
  Problem problem{{}, outline(rectangle(-0.01, -0.01, 0.01, 0.01))};
  for (int i = 0; i < 12; ++i) problem.obstacles.push_back({random.anywhere(0.01), random.anywhere(0.01), i});
  for (int i = 0; i < 200; ++i) problem.inside.push_back(random.anywhere(0.01));
  return problem;
}

TEST(Threads, ShareOneIndexInEveryWay) {
  const Problem problem = hamlet();
  const ObstacleIndex plane{problem.obstacles};
  const auto globe = ObstacleIndex::from({.segments = problem.obstacles, .ellipsoid = Ellipsoid{}});
  std::array<std::string, 4> results;
  {
    std::vector<std::jthread> threads;
    threads.reserve(results.size());
    for (std::string& result : results) {
      threads.emplace_back([&, text = &result] {
        for (const Point& point : problem.inside) {
          *text += describe(largest_circles({&point, 1}, plane)) +
                   describe(largest_circles({&point, 1}, plane, {.engine = Engine::voronoi})) +
                   describe(largest_circles({&point, 1}, globe)) +
                   std::to_string(find_cell({&point, 1}, plane).cell->shell.size());
        }
      });
    }
  }
  for (const std::string& result : results) EXPECT_EQ(result, results[0]);
}

TEST(Threads, SolveABatch) {
  const Problem problem = hamlet();
  std::vector<std::vector<Point>> insides;
  for (const Point& point : problem.inside) insides.push_back({point});
  const ObstacleIndex index{problem.obstacles};
  const std::vector<Solution> solutions = largest_circles_for_each(insides, index, {}, {4});
  for (std::size_t i = 0; i < insides.size(); ++i)
    EXPECT_EQ(describe(solutions[i]), describe(largest_circles(insides[i], index)));
}

}  // namespace
}  // namespace sepcircle::test
