#include "axis/paths.h"

#include <queue>

#include "work/stop.h"

namespace sepcircle::axis {

Paths::Paths(const Axis& axis, const EdgeSet& allowed)
    : axis_{axis},
      allowed_{allowed},
      lengths_(allowed.size(), -1),
      distances_(axis.node_count(), infinity),
      arrivals_(axis.node_count()) {}

std::span<const Index> Paths::search_from(Index start) {
  for (const Index node : reached_) distances_[node] = infinity;
  reached_.clear();
  using Entry = std::pair<double, Index>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (queue.emplace(distances_[start] = 0, start); !queue.empty();) {
    check_stop();
    const auto [distance, node] = queue.top();
    queue.pop();
    if (distance > distances_[node]) continue;
    reached_.push_back(node);
    for (const Index edge : axis_.edges_at(node)) {
      if (allowed_[edge] == 0) continue;
      if (lengths_[edge] < 0) lengths_[edge] = std::abs(axis_.length_of(edge));
      const Index next = axis_.graph.edges[edge].other(node);
      if (distance + lengths_[edge] >= distances_[next]) continue;
      arrivals_[next] = edge;
      queue.emplace(distances_[next] = distance + lengths_[edge], next);
    }
  }
  return reached_;
}

std::vector<Index> Paths::way_back(Index node) const {
  std::vector<Index> edges;
  for (; node != reached_.front(); node = axis_.graph.edges[edges.back()].other(node))
    edges.push_back(arrivals_[node]);
  return edges;
}

}  // namespace sepcircle::axis
