#include "axis/inset.h"

#include "work/stop.h"

namespace sepcircle::axis {

Graph cut_back(Graph graph, const SegmentSet& walls, const Surface& surface) {
  if (surface.inset == 0) return graph;
  const auto has_room = [&](const AxisCircle& circle) { return surface.place_of(circle).radius > 0; };
  std::vector<bool> is_kept(graph.nodes.size());
  for (std::size_t node = 0; node < is_kept.size(); ++node) is_kept[node] = has_room(graph.nodes[node]);
  std::erase_if(graph.diameters, [&](const Diameter& diameter) { return !is_kept[diameter.node]; });
  std::erase_if(graph.edges, [&](const AxisEdge& edge) { return !is_kept[edge.from] && !is_kept[edge.to]; });
  for (AxisEdge& edge : graph.edges) {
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

int compare_gap(const Site& one, const Site& other, double width, double inset) {
  if (one.is_line() && !other.is_line()) return compare_gap(other, one, width, inset);
  return sign_of([&]<class T>(NumberType<T>) {
    const Vector<T> step = between<T>(*other.from, *one.from);
    const T needed = T{width} + T{2 * inset} + T{one.weight} + T{other.weight};
    if (!other.is_line()) return dot(step, step) - needed * needed;
    const Vector<T> along = other.along<T>();
    const T height = cross(along, step);
    return height * height - dot(along, along) * needed * needed;
  });
}

}  // namespace sepcircle::axis
