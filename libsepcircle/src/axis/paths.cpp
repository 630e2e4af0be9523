#include "axis/paths.h"

#include <algorithm>
#include <queue>

#include <utility>
#include "work/stop.h"

namespace sepcircle::axis {

Paths::Paths(const Axis& axis, const EdgeSet& allowed, Cost cost)
    : axis_{axis},
      allowed_{allowed},
      cost_{cost},
      edge_costs_(axis.graph.edges.size(), -1),
      costs_(axis.node_count(), infinity),
      arrivals_(axis.node_count()) {}

/// The integrals are exact where the radius changes steadily, and nearly so over a quarter of any other edge.
/// So cutting an edge in two changes no way but for a tie.
double Paths::cost_of(Index edge) const {
  const double length = axis_.length_of(edge);
  if (cost_ == Cost::one || length == 0) return length;
  const EdgeCurve curve = axis_.curve_of({edge});
  const int pieces = curve.is_steady() ? 1 : 4;
  double cost = 0;
  double chords = 0;
  Place from = axis_.place_of(axis_.graph.edges[edge].from);
  for (int piece = 1; piece <= pieces; ++piece) {
    const Place to = piece == pieces ? axis_.place_of(axis_.graph.edges[edge].to)
                                     : axis_.metric.place_of(curve.at(static_cast<double>(piece) / pieces));
    // A corner must not cost infinitely much to reach.
    const double first = std::max(from.radius, 0x1p-30 * length);
    const double last = std::max(to.radius, 0x1p-30 * length);
    const double chord = chord_between(std::exchange(from, to), to);
    chords += chord;
    cost += chord * (cost_ == Cost::by_squared_width ? 1 / first / last
                     : first == last                 ? 1 / first
                                                     : std::log1p((last - first) / first) / (last - first));
  }
  return chords > 0 ? cost * length / chords : 0;
}

std::span<const Index> Paths::search_from(Index start) {
  for (const Index node : reached_) costs_[node] = infinity;
  reached_.clear();
  using Entry = std::pair<double, Index>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (queue.emplace(costs_[start] = 0, start); !queue.empty();) {
    check_stop();
    const auto [cost, node] = queue.top();
    queue.pop();
    if (cost > costs_[node]) continue;
    reached_.push_back(node);
    for (const Index edge : axis_.edges_at(node)) {
      const Index next = axis_.graph.edges[edge].other(node);
      if (allowed_[edge] == 0 || costs_[next] <= cost) continue;
      if (edge_costs_[edge] < 0) edge_costs_[edge] = cost_of(edge);
      const double total = cost + edge_costs_[edge];
      if (total >= costs_[next]) continue;
      arrivals_[next] = edge;
      queue.emplace(costs_[next] = total, next);
    }
  }
  return reached_;
}

std::vector<Step> Paths::way_to(Index node) const {
  std::vector<Step> steps;
  while (node != reached_.front()) {
    const Index edge = arrivals_[node];
    node = axis_.graph.edges[edge].other(node);
    steps.push_back(axis_.step_from(node, edge));
  }
  std::ranges::reverse(steps);
  return steps;
}

/// In a tree, the end that is richest from anywhere is one end of the richest way.
std::vector<Step> Paths::richest_way(Index start, const std::function<double(Index edge)>& gain,
                                     const std::function<bool(Index node)>& may_end) {
  gains_.resize(costs_.size());
  const auto richest_from = [&](Index first) {
    Index best = first;
    gains_[first] = 0;
    for (const Index node : search_from(first).subspan(1)) {
      gains_[node] = gains_[axis_.graph.edges[arrivals_[node]].other(node)] + gain(arrivals_[node]);
      if (gains_[node] > gains_[best] && may_end(node)) best = node;
    }
    return best;
  };
  return way_to(richest_from(richest_from(start)));
}

}  // namespace sepcircle::axis
