// The graph of some walls, however the walk is shared out.
#include "diagram/walls.h"

#include <set>

#include "support/random_problems.h"
#include "work/parallel.h"

namespace sepcircle::test {
namespace {

/// Returns the edges' ends to a millionth, without regard to direction or order.
std::vector<std::array<double, 4>> rough_edges(const Graph& graph, bool keeps_only_junctions) {
  std::vector<int> degrees(graph.nodes.size());
  for (const GraphEdge& edge : graph.edges) {
    ++degrees[edge.from];
    ++degrees[edge.to];
  }
  const auto rough = [&](Index node) {
    const Point& center = graph.nodes[node].center;
    return std::array{std::round(center.x * 1e6 + 0.123), std::round(center.y * 1e6 + 0.123)};
  };
  std::vector<std::array<double, 4>> edges;
  for (const GraphEdge& edge : graph.edges) {
    for (const auto& [from, to] : {std::pair{edge.from, edge.to}, {edge.to, edge.from}}) {
      const auto far = keeps_only_junctions ? std::array{0.0, 0.0} : rough(to);
      if (!keeps_only_junctions || degrees[from] != 2)
        edges.push_back({rough(from)[0], rough(from)[1], far[0], far[1]});
    }
  }
  std::ranges::sort(edges);
  return edges;
}

// Where collinear walls overlap, as on a grid, the nodes between junctions depend on the direction of the
// walk.
TEST(Walls, GiveOneGraphInChunksOfAnySize) {
  for (unsigned seed = 0; seed < cases(400) && !HasFailure(); ++seed) {
    Random random{seed};
    const bool is_on_grid = seed % 2 == 0;
    Problem problem = is_on_grid ? grid_problem(random, 24, 5) : real_problem(random, 24);
    if (seed % 3 == 0) problem = with_offsets(problem, random);
    const Walls walls{problem.obstacles, 30};
    const Graph whole = walls.trace({.finds_diameters = true});
    ASSERT_FALSE(whole.edges.empty());
    for (const std::size_t most : {1U, 20U}) {
      const Graph parted = walls.trace({.finds_diameters = true, .most_in_one_walk = most});
      EXPECT_EQ(rough_edges(parted, is_on_grid), rough_edges(whole, is_on_grid)) << seed;
      EXPECT_EQ(parted.diameters.size(), whole.diameters.size()) << seed;
    }
  }
}

TEST(Walls, GiveTheSameBitsOnAnyNumberOfThreads) {
  Random random{7};
  const Walls walls{real_problem(random, 300).obstacles, 30};
  const auto centers_on = [&](unsigned threads) {
    std::vector<Point> centers;
    Workers{threads}.run([&] {
      const Graph graph = walls.trace({.most_in_one_walk = 16});
      for (const GraphEdge& edge : graph.edges) centers.push_back(graph.nodes[edge.to].center);
    });
    return centers;
  };
  EXPECT_EQ(centers_on(1), centers_on(5));
}

}  // namespace
}  // namespace sepcircle::test
