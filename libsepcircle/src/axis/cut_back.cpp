#include "axis/cut_back.h"

#include "work/stop.h"

namespace sepcircle::axis {

Graph cut_back(Graph graph, const SegmentSet& walls, const Metric& metric) {
  if (metric.inset == 0) return graph;
  const auto has_room = [&](const EmptyCircle& circle) { return metric.place_of(circle).radius > 0; };
  std::vector<bool> is_kept(graph.nodes.size());
  for (std::size_t node = 0; node < is_kept.size(); ++node) is_kept[node] = has_room(graph.nodes[node]);
  std::erase_if(graph.diameters, [&](const Diameter& diameter) { return !is_kept[diameter.node]; });
  std::erase_if(graph.edges, [&](const GraphEdge& edge) { return !is_kept[edge.from] && !is_kept[edge.to]; });
  for (GraphEdge& edge : graph.edges) {
    if (is_kept[edge.from] && is_kept[edge.to]) continue;
    check_stop();
    Index& lost = is_kept[edge.from] ? edge.to : edge.from;
    const EdgeCurve curve{graph.nodes[lost], graph.nodes[edge.other(lost)], walls.site(edge.left),
                          walls.site(edge.right)};
    double without = 0;
    double with = 1;
    for (int halving = 0; halving < std::numeric_limits<double>::digits; ++halving)
      (has_room(curve.at((without + with) / 2)) ? with : without) = (without + with) / 2;
    lost = static_cast<Index>(graph.nodes.size());
    graph.nodes.push_back(curve.at(without));
  }
  return graph;
}

}  // namespace sepcircle::axis
