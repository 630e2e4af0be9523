/// Shortest paths along some edges of an axis, by Dijkstra's method.
#pragma once

#include "axis/axis.h"

namespace sepcircle::axis {

class Paths {
 public:
  /// Each search follows the edges that are in `allowed` at that time.
  Paths(const Axis& axis, const EdgeSet& allowed);

  /// Returns the nodes that can be reached, from the nearest to the furthest. They last until the next
  /// search.
  std::span<const Index> search_from(Index start);

  [[nodiscard]] double distance_to(Index node) const { return distances_[node]; }
  /// Returns the edges from a node that was reached back to the start.
  [[nodiscard]] std::vector<Index> way_back(Index node) const;

 private:
  const Axis& axis_;
  const EdgeSet& allowed_;
  std::vector<double> lengths_;  // Each is measured when it is first needed, and is negative until then.
  std::vector<double> distances_;
  std::vector<Index> arrivals_;  // For each node it has the edge that leads there.
  std::vector<Index> reached_;
};

}  // namespace sepcircle::axis
