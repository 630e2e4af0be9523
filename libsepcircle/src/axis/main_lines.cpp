/// A search from every end would take quadratic time. But if the furthest end from v is e away, none is
/// further than d(v, w) + e from w, and a few searches from the middle and the rim rule out nearly all (Takes
/// and Kosters, 2011).
#include "axis/network.h"
#include "axis/paths.h"

namespace sepcircle::axis {
namespace {

struct Candidate {
  Index node = 0;
  double bound = infinity;  ///< No end is further from it than this.
};

std::vector<Index> longest_way_between(std::span<const Index> ends, const Axis& axis, Paths& paths) {
  std::vector<Candidate> candidates;
  for (const Index node : ends) candidates.push_back({node});
  const auto search_from = [&](Index start) {
    paths.search_from(start);
    const Index furthest = std::ranges::max(ends, {}, [&](Index node) { return paths.distance_to(node); });
    for (Candidate& other : candidates)
      other.bound = std::min(other.bound, paths.distance_to(other.node) + paths.distance_to(furthest));
    return furthest;
  };
  std::vector<Index> best;
  for (double longest = -1; !candidates.empty();) {
    Index node = search_from(std::ranges::max(candidates, {}, &Candidate::bound).node);
    const double length = paths.distance_to(node);
    const std::vector<Index> way = paths.way_back(node);
    if (length > longest) std::tie(longest, best) = std::pair{length, way};
    for (auto edge = way.begin(); edge != way.end() && paths.distance_to(node) > length / 2; ++edge)
      node = axis.graph.edges[*edge].other(node);
    search_from(node);
    // Sums of the same lengths in another order may differ by this much, and must not keep a tie alive.
    std::erase_if(candidates, [&](const Candidate& other) { return other.bound <= longest * (1 + 0x1p-32); });
  }
  return best;
}

}  // namespace

EdgeSet main_lines_of(const Axis& axis, const EdgeSet& network) {
  EdgeSet main(network.size());
  Paths paths{axis, network};
  std::vector<bool> is_done(axis.node_count());
  for (Index start = 0; start < axis.node_count(); ++start) {
    if (is_done[start] || axis.degree(start, network) == 0) continue;
    const std::span<const Index> reached = paths.search_from(start);
    const std::vector<Index> part{reached.begin(), reached.end()};
    std::vector<Index> ends;
    bool is_ring = true;
    for (const Index node : part) {
      is_done[node] = true;
      is_ring = is_ring && axis.degree(node, network) == 2;
      if (axis.degree(node, network) == 1) ends.push_back(node);
    }
    if (is_ring) {
      for (const Index node : part) {
        for (const Index edge : axis.edges_at(node)) main[edge] = network[edge];
      }
      continue;
    }
    // With no two ends, the way runs from the one end, or from far out on a loop, to what is furthest from
    // that.
    if (ends.size() < 2) {
      const auto furthest_from = [&](Index node) {
        // A vertex that is added along an edge of the outline makes no junction, and so changes nothing.
        const std::span<const Index> nodes = paths.search_from(node);
        return *std::find_if(nodes.rbegin(), nodes.rend(),
                             [&](Index other) { return axis.edges_at(other).size() != 2; });
      };
      const Index first =
          ends.empty()
              ? furthest_from(std::ranges::max(part, {}, [&](Index node) { return axis.radius_at(node); }))
              : ends.front();
      ends = {first, furthest_from(first)};
    }
    for (const Index edge : longest_way_between(ends, axis, paths)) main[edge] = 1;
  }
  return main;
}

}  // namespace sepcircle::axis
