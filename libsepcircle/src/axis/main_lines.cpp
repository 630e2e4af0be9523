#include <algorithm>

#include "axis/network.h"
#include "axis/paths.h"

namespace sepcircle::axis {

EdgeSet main_lines_of(const Axis& axis, const EdgeSet& network) {
  EdgeSet main(network.size());
  Paths paths{axis, network, Cost::by_squared_width};
  const auto area_along = [&](Index edge) { return axis.measure(edge).radius_integral; };
  std::vector<bool> is_done(axis.node_count());
  for (Index start = 0; start < axis.node_count(); ++start) {
    if (is_done[start] || axis.degree(start, network) == 0) continue;
    const std::span<const Index> part = paths.search_from(start);
    for (const Index node : part) is_done[node] = true;
    if (std::ranges::all_of(part, [&](Index node) { return axis.degree(node, network) == 2; })) {
      for (const Index node : part) {
        for (const Index edge : axis.edges_at(node)) main[edge] = network[edge];
      }
      continue;
    }
    // A way that could end anywhere would curl round the last loop.
    const Index widest = std::ranges::max(part, {}, [&](Index node) { return axis.radius_at(node); });
    std::vector<Step> way = paths.richest_way(
        widest, area_along, [&](Index node) { return node == widest || axis.degree(node, network) != 2; });
    if (way.empty()) way = paths.richest_way(widest, area_along, [](Index /*node*/) { return true; });
    for (const Step& step : way) main[step.edge] = 1;
  }
  return main;
}

}  // namespace sepcircle::axis
