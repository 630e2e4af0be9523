/// The circle of the axis in which a point lies deepest is the one that it reaches by going straight away
/// from its nearest wall. That depth is the point's distance from the walls, and is negative outside the
/// ground.
#include "axis/route.h"

#include "work/stop.h"

namespace sepcircle::axis {
namespace {

double depth_of(const Point& point, const EmptyCircle& circle) {
  return circle.radius - length_of(point - circle.center);
}

/// Returns the fraction of the way along a curve at which the point lies deepest.
double deepest_on(const EdgeCurve& curve, const Point& point) {
  double best = 0.5;
  // Each round tries eight steps, and keeps the two beside the best.
  for (double step = 0.125; step > 0x1p-52; step /= 4) {
    const double middle = best;
    for (int i = -4; i <= 4; ++i) {
      const double fraction = std::clamp(middle + i * step, 0.0, 1.0);
      if (depth_of(point, curve.at(fraction)) > depth_of(point, curve.at(best))) best = fraction;
    }
  }
  return best;
}

}  // namespace

std::optional<Graph> graph_with_stops(const Axis& axis, std::span<const Point> locations,
                                      std::optional<double> tolerance, std::vector<Stop>& stops) {
  Graph graph = axis.graph;
  for (const Point& location : locations) {
    const Point point = axis.metric.point_of(location);
    std::optional<Index> best;
    EmptyCircle circle;
    double depth = -infinity;
    for (const GraphEdge& edge : graph.edges)
      depth = std::max(depth, depth_of(point, graph.nodes[edge.from]));
    for (Index edge = 0; edge < graph.edges.size(); ++edge) {
      const GraphEdge& own = graph.edges[edge];
      const auto [from, to] = std::pair{graph.nodes[own.from], graph.nodes[own.to]};
      // An edge is under twice as long as its chord, and the depth changes by at most twice the way along it.
      const double slack = 2 * length_of(to.center - from.center) + rounding * from.radius;
      if (std::max(depth_of(point, from), depth_of(point, to)) + slack < depth) continue;
      check_stop();
      const EdgeCurve curve{from, to, axis.walls.site(own.left), axis.walls.site(own.right)};
      const EmptyCircle deepest = curve.at(deepest_on(curve, point));
      const double own_depth = depth_of(point, deepest) + rounding * deepest.radius;
      if (own_depth >= depth) std::tie(best, circle, depth) = std::tuple{edge, deepest, own_depth};
    }
    const double radius = axis.metric.place_of(circle).radius;
    // The tolerance is a length on the ground, and the depth one in the traced plane.
    const double allowed =
        tolerance && radius > 0 ? *tolerance * axis.room_in(circle) / radius : circle.radius / 100;
    if (!best || depth < -allowed - axis.metric.max_error - rounding * norm1(point)) return std::nullopt;
    const auto node = static_cast<Index>(graph.nodes.size());
    graph.nodes.push_back(circle);
    GraphEdge rest = graph.edges[*best];
    rest.from = graph.edges[*best].to = node;
    graph.edges.push_back(rest);
    stops.push_back({{point, std::max(depth, 0.0)}, node});
  }
  return graph;
}

}  // namespace sepcircle::axis
