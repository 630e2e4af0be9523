#include "axis/axis.h"

#include <numeric>

#include "axis/cut_back.h"
#include "work/stop.h"

namespace sepcircle::axis {
namespace {

Measure operator+(const Measure& a, const Measure& b) {
  return {a.length + b.length, a.radius_integral + b.radius_integral};
}

Measure along_chord(const Place& from, const Place& to) {
  const double length = chord_between(from, to);
  return {length, length * (from.radius + to.radius) / 2};
}

/// Romberg's method. The error of n chords is a series in 1 / n^2, so those of one, two and four cancel its
/// first two terms. What is left is about the cube of the relative difference that ends the halving.
class Integral {
 public:
  Integral(const EdgeCurve& curve, const Metric& metric, bool wants_radius)
      : curve_{curve}, metric_{metric}, wants_radius_{wants_radius} {}

  [[nodiscard]] Measure over(double from, double to, const Place& first, const Place& last) const {
    return halved(from, to, {first, at((from + to) / 2), last}, max_depth);
  }

  [[nodiscard]] Place at(double fraction) const { return metric_.place_of(curve_.at(fraction)); }

 private:
  static constexpr double difference = 0x1p-11;
  static constexpr int max_depth = 24;

  [[nodiscard]] Measure halved(double from, double to, const std::array<Place, 3>& places, int depth) const {
    const auto& [first, middle, last] = places;
    const Place early = at((3 * from + to) / 4);
    const Place late = at((from + 3 * to) / 4);
    const Measure one = along_chord(first, last);
    const Measure two = along_chord(first, middle) + along_chord(middle, last);
    const Measure four = along_chord(first, early) + along_chord(early, middle) + along_chord(middle, late) +
                         along_chord(late, last);
    const double noise = rounding_at(middle);
    const bool is_rough =
        std::abs(four.length - two.length) > difference * four.length + noise ||
        (wants_radius_ && std::abs(four.radius_integral - two.radius_integral) >
                              difference * four.radius_integral + noise * (middle.radius + four.length));
    if (is_rough && depth > 0)
      return halved(from, (from + to) / 2, {first, early, middle}, depth - 1) +
             halved((from + to) / 2, to, {middle, late, last}, depth - 1);
    const auto limit = [&](double Measure::*part) {
      return (64 * (four.*part) - 20 * (two.*part) + one.*part) / 45;
    };
    return {limit(&Measure::length), limit(&Measure::radius_integral)};
  }

  const EdgeCurve& curve_;
  const Metric& metric_;
  bool wants_radius_;
};

}  // namespace

Axis::Axis(const SegmentSet& own_walls, Graph own_graph, const Metric& own_metric)
    : walls{own_walls},
      graph{cut_back(std::move(own_graph), own_walls, own_metric)},
      metric{own_metric},
      starts_(graph.nodes.size() + 1),
      incident_(2 * graph.edges.size()),
      lengths_(graph.edges.size(), -1) {
  for (const GraphEdge& edge : graph.edges) {
    ++starts_[edge.from];
    ++starts_[edge.to];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (auto edge = static_cast<Index>(graph.edges.size()); edge-- > 0;) {
    incident_[--starts_[graph.edges[edge].from]] = edge;
    incident_[--starts_[graph.edges[edge].to]] = edge;
  }
  if (is_flat()) return;
  places_.reserve(graph.nodes.size());
  for (const EmptyCircle& node : graph.nodes) {
    check_stop();
    places_.push_back(metric.place_of(node));
  }
}

EdgeCurve Axis::curve_of(const Step& step) const {
  const GraphEdge& edge = graph.edges[step.edge];
  return {graph.nodes[start_of(step)], graph.nodes[end_of(step)], walls.site(edge.left),
          walls.site(edge.right)};
}

Point Axis::bank_of(const EmptyCircle& circle, SiteRef site) const {
  return inset_circle_at(circle, site).center;
}

Point Axis::contact_of(const EmptyCircle& circle, SiteRef site) const {
  return metric.place_of(inset_circle_at(circle, site)).location;
}

/// Returns the circle that touches the wall at the same point, and has the inset for its radius.
EmptyCircle Axis::inset_circle_at(const EmptyCircle& circle, SiteRef site) const {
  const Point on_wall = contact_with(circle, walls.site(site));
  const double inset = metric.inset_at(on_wall);
  return {inset > 0 ? moved_by(on_wall, circle.center - on_wall, inset / circle.radius) : on_wall, inset};
}

Index Axis::widest_node() const {
  Index widest = graph.edges.front().from;
  double greatest = radius_at(widest);
  for (const GraphEdge& edge : graph.edges) {
    for (const Index node : {edge.from, edge.to}) {
      if (const double radius = radius_at(node); radius > greatest)
        std::tie(widest, greatest) = std::pair{node, radius};
    }
  }
  return widest;
}

double Axis::measure_length(Index edge) const {
  const Place from = place_of(graph.edges[edge].from);
  const Place to = place_of(graph.edges[edge].to);
  const EdgeCurve curve = curve_of({edge});
  const double chord = chord_between(from, to);
  return curve.is_straight() && chord <= metric.straight_up_to
             ? chord
             : Integral{curve, metric, false}.over(0, 1, from, to).length;
}

Measure Axis::measure(Index edge) const {
  const Place from = place_of(graph.edges[edge].from);
  const Place to = place_of(graph.edges[edge].to);
  const EdgeCurve curve = curve_of({edge});
  const Measure chord = along_chord(from, to);
  return curve.is_steady() && chord.length <= metric.straight_up_to
             ? chord
             : Integral{curve, metric, true}.over(0, 1, from, to);
}

Measure Axis::measure(const EdgeCurve& curve, double from, double to) const {
  const Integral integral{curve, metric, false};
  return integral.over(from, to, integral.at(from), integral.at(to));
}

}  // namespace sepcircle::axis
