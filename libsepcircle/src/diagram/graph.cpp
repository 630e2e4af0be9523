#include "diagram/graph.h"

#include <boost/pending/disjoint_sets.hpp>
#include <numeric>

namespace sepcircle {

void keep_parts(Graph& graph, const std::function<bool(const EmptyCircle& largest)>& is_wanted) {
  const std::size_t size = graph.nodes.size();
  boost::disjoint_sets_with_storage<> parts{size};
  for (const GraphEdge& edge : graph.edges) parts.union_set(edge.from, edge.to);
  std::vector<std::size_t> largest(size);
  std::iota(largest.begin(), largest.end(), 0);
  for (std::size_t node = 0; node < size; ++node) {
    std::size_t& best = largest[parts.find_set(node)];
    if (graph.nodes[node].radius > graph.nodes[best].radius) best = node;
  }
  std::vector<bool> is_dropped(size);
  for (std::size_t node = 0; node < size; ++node)
    is_dropped[node] = parts.find_set(node) == node && !is_wanted(graph.nodes[largest[node]]);
  std::erase_if(graph.edges, [&](const GraphEdge& edge) { return is_dropped[parts.find_set(edge.from)]; });
  std::erase_if(graph.diameters,
                [&](const Diameter& diameter) { return is_dropped[parts.find_set(diameter.node)]; });
}

}  // namespace sepcircle
