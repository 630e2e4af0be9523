/// A traced axis on its metric: which edges meet, and how long they are.
#pragma once

#include "diagram/metric.h"

namespace sepcircle::axis {

/// A flag for each edge of a graph.
using EdgeSet = std::vector<std::uint8_t>;

/// An edge in one of its two directions.
struct Step {
  Index edge = 0;
  bool is_forward = true;
};

struct Measure {
  double length = 0;
  double radius_integral = 0;
};

class Axis {
 public:
  /// The walls and the metric must outlive it.
  Axis(const SegmentSet& own_walls, Graph own_graph, const Metric& own_metric);

  [[nodiscard]] bool is_flat() const { return metric.is_flat(); }
  [[nodiscard]] Index node_count() const { return static_cast<Index>(graph.nodes.size()); }
  [[nodiscard]] std::span<const Index> edges_at(Index node) const {
    return {incident_.data() + starts_[node], incident_.data() + starts_[node + 1]};
  }
  [[nodiscard]] std::size_t degree(Index node, const EdgeSet& kept) const {
    return static_cast<std::size_t>(
        std::ranges::count_if(edges_at(node), [&](Index edge) { return kept[edge] != 0; }));
  }

  [[nodiscard]] Step step_from(Index node, Index edge) const {
    return {edge, graph.edges[edge].from == node};
  }
  [[nodiscard]] Index end_of(const Step& step) const {
    return step.is_forward ? graph.edges[step.edge].to : graph.edges[step.edge].from;
  }
  [[nodiscard]] Index start_of(const Step& step) const { return end_of({step.edge, !step.is_forward}); }
  /// Returns the sites on its left and on its right.
  [[nodiscard]] std::array<SiteRef, 2> sites_of(const Step& step) const {
    const GraphEdge& edge = graph.edges[step.edge];
    return step.is_forward ? std::array{edge.left, edge.right} : std::array{edge.right, edge.left};
  }
  [[nodiscard]] EdgeCurve curve_of(const Step& step) const;

  [[nodiscard]] Place place_of(Index node) const {
    return is_flat() ? metric.Metric::place_of(graph.nodes[node]) : places_[node];
  }
  [[nodiscard]] double radius_at(Index node) const { return place_of(node).radius; }
  /// Returns what the drawing of two walls adds to the error of the radii between them.
  [[nodiscard]] double drawing_error(const std::array<SiteRef, 2>& sites) const {
    const auto of_wall = [&](SiteRef site) {
      const std::uint32_t number = walls.number(site.slot());
      return number < metric.wall_errors.size() ? metric.wall_errors[number] : 0;
    };
    return metric.wall_errors.empty() ? 0 : std::max(of_wall(sites[0]), of_wall(sites[1]));
  }
  [[nodiscard]] double drawing_error(Index node) const {
    double error = 0;
    for (const Index edge : edges_at(node)) error = std::max(error, drawing_error(sites_of({edge})));
    return error;
  }
  /// Returns how much a node's radius may be off. The result is 0 among exact walls in the plane.
  [[nodiscard]] double error_at(Index node) const {
    return metric.max_error + (metric.wall_errors.empty() ? 0 : drawing_error(node));
  }
  /// Returns where a circle's own ground ends towards a site, in the traced plane.
  [[nodiscard]] Point bank_of(const EmptyCircle& circle, SiteRef site) const;
  /// Returns the same in the caller's coordinates.
  [[nodiscard]] Point contact_of(const EmptyCircle& circle, SiteRef site) const;

  [[nodiscard]] double length_of(Index edge) const {
    return lengths_[edge] >= 0 ? lengths_[edge] : lengths_[edge] = std::abs(measure_length(edge));
  }
  /// Returns the node with the largest circle. The axis must have an edge.
  [[nodiscard]] Index widest_node() const;
  /// Returns the radius that the inset leaves a circle, in the traced plane.
  [[nodiscard]] double room_in(const EmptyCircle& circle) const {
    return std::max(circle.radius - metric.inset_at(circle.center), 0.0);
  }
  [[nodiscard]] Measure measure(Index edge) const;
  /// Measures a curve between two fractions.
  [[nodiscard]] Measure measure(const EdgeCurve& curve, double from, double to) const;

  const SegmentSet& walls;
  const Graph graph;
  const Metric& metric;

 private:
  [[nodiscard]] EmptyCircle inset_circle_at(const EmptyCircle& circle, SiteRef site) const;
  [[nodiscard]] double measure_length(Index edge) const;

  std::vector<Index> starts_;
  std::vector<Index> incident_;
  mutable std::vector<double>
      lengths_;                // Each is measured when it is first needed, and is negative until then.
  std::vector<Place> places_;  // The plane needs none.
};

}  // namespace sepcircle::axis
