#include "axis/chains.h"

#include "geometry/convex_hull.h"
#include "work/stop.h"

namespace sepcircle::axis {
namespace {

bool runs_backwards(std::span<const Step> chain, const Axis& axis) {
  const Index first = axis.start_of(chain.front());
  const Index last = axis.end_of(chain.back());
  if (first != last) return precedes(axis.place_of(last).location, axis.place_of(first).location);
  const auto from_first = [&](Index node) {
    return axis.graph.nodes[node].center - axis.graph.nodes[first].center;
  };
  double area = 0;
  for (const Step& step : chain)
    area += cross(from_first(axis.start_of(step)), from_first(axis.end_of(step)));
  return area < 0;
}

}  // namespace

void for_each_chain(const Axis& axis, const EdgeSet& kept,
                    const std::function<void(std::span<const Step>)>& visit) {
  EdgeSet left = kept;
  std::vector<Step> chain;
  const auto take_chain = [&](Index node, Index edge) {
    check_stop();
    for (chain.clear(); left[edge] != 0;) {
      left[edge] = 0;
      chain.push_back(axis.step_from(node, edge));
      node = axis.end_of(chain.back());
      if (axis.degree(node, kept) != 2) break;
      edge = *std::ranges::find_if(axis.edges_at(node),
                                   [&](Index next) { return next != edge && kept[next] != 0; });
    }
  };
  const auto give_chain = [&] {
    if (runs_backwards(chain, axis)) {
      std::ranges::reverse(chain);
      for (Step& step : chain) step.is_forward = !step.is_forward;
    }
    visit(chain);
  };
  for (Index node = 0; node < axis.node_count(); ++node) {
    if (axis.degree(node, kept) == 2) continue;
    for (const Index edge : axis.edges_at(node)) {
      if (left[edge] == 0) continue;
      take_chain(node, edge);
      give_chain();
    }
  }
  for (Index edge = 0; edge < left.size(); ++edge) {
    if (left[edge] == 0) continue;
    take_chain(axis.graph.edges[edge].from, edge);
    const auto start_of = [&](const Step& step) { return axis.place_of(axis.start_of(step)).location; };
    std::rotate(chain.begin(), std::ranges::min_element(chain, precedes, start_of), chain.end());
    give_chain();
  }
}

std::vector<Step> steps_on(const Axis& axis, const EdgeSet& kept, Step first, double longest) {
  std::vector<Step> steps{first};
  for (double length = axis.length_of(first.edge); length <= longest;
       length += axis.length_of(steps.back().edge)) {
    const Index node = axis.end_of(steps.back());
    if (axis.degree(node, kept) != 2 || node == axis.start_of(first)) break;
    steps.push_back(axis.step_from(node, *std::ranges::find_if(axis.edges_at(node), [&](Index next) {
                                     return next != steps.back().edge && kept[next] != 0;
                                   })));
  }
  return steps;
}

}  // namespace sepcircle::axis
