/// The cheapest ways along some edges of an axis, by Dijkstra's method.
#pragma once

#include "axis/axis.h"

namespace sepcircle::axis {

/// What each unit of length costs.
enum class Cost : std::uint8_t { one, by_width, by_squared_width };

class Paths {
 public:
  /// Each search follows the edges that are in `allowed` at that time.
  Paths(const Axis& axis, const EdgeSet& allowed, Cost cost = Cost::one);

  /// Returns the nodes that can be reached, from the cheapest to the dearest. They last until the next
  /// search.
  std::span<const Index> search_from(Index start);
  [[nodiscard]] bool has_reached(Index node) const { return costs_[node] < infinity; }
  /// Returns the steps from the start to a node that was reached.
  [[nodiscard]] std::vector<Step> way_to(Index node) const;

  /// Of the cheapest ways between two nodes that `may_end` takes, returns the one whose edges gain most. In a
  /// tree that is exact. The way lies in the connected part of `start`, and is empty if that has no two such
  /// nodes.
  std::vector<Step> richest_way(Index start, const std::function<double(Index edge)>& gain,
                                const std::function<bool(Index node)>& may_end);

 private:
  [[nodiscard]] double cost_of(Index edge) const;

  const Axis& axis_;
  const EdgeSet& allowed_;
  Cost cost_;
  std::vector<double> edge_costs_;  // Each is negative until it is first needed.
  std::vector<double> costs_;
  std::vector<double> gains_;
  std::vector<Index> arrivals_;  // The edge that leads to each node.
  std::vector<Index> reached_;
};

}  // namespace sepcircle::axis
