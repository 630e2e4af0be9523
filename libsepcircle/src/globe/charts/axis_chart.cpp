#include "globe/charts/axis_chart.h"

#include "globe/geodesy/degrees.h"
#include "walk/nearest.h"
#include "work/stop.h"

namespace sepcircle::globe {

AxisChart::AxisChart(const Earth& earth, const Point& middle, std::span<const Geodesic> geodesics,
                     double own_inset, double max_sag)
    : ChartMetric{earth, middle, own_inset}, geodesics_{geodesics} {
  const Vector3 position = earth.locate(middle).position;
  double squared_reach = 0;
  for (const Geodesic& geodesic : geodesics)
    squared_reach =
        std::max(squared_reach, dot(geodesic.a.position - position, geodesic.a.position - position));
  max_sag_ = max_sag_within(earth, std::sqrt(squared_reach), max_sag);
  choose_longitudes();
}

/// Longitudes stay in the range that the geodesics have, unless that is wider for being cut at the map's
/// edge.
void AxisChart::choose_longitudes() {
  Box ranges;
  for (const Geodesic& geodesic : geodesics_)
    ranges.add(Point{geodesic.a.degrees.x, turn_between(chart_.middle().x, geodesic.a.degrees.x)});
  middle_longitude_ = ranges.width() > 180 && ranges.height() < 180 ? chart_.middle().x : ranges.center().x;
  if (ranges.width() > 180 && ranges.height() >= 180) middle_longitude_ = ranges.high.x > 181 ? 180 : 0;
}

void AxisChart::draw(std::size_t first, std::size_t end, std::vector<Segment>& walls) {
  Point last;
  for (std::size_t i = first; i < end; ++i) {
    check_stop();
    const Geodesic& geodesic = geodesics_[i];
    const Point a =
        i > first && geodesics_[i - 1].b.position == geodesic.a.position ? last : chart_.project(geodesic.a);
    draw(geodesic, a, last = chart_.project(geodesic.b), walls);
    sources_.resize(walls.size(), static_cast<std::uint32_t>(i));
  }
}

void AxisChart::draw(const Geodesic& geodesic, const Point& a, const Point& b, std::vector<Segment>& walls) {
  const double chord = geodesic.chord();
  const double sag = std::max(bend_at(a), bend_at(b)) * chord * chord / 8;
  if (sag <= max_sag_) {
    // Where the clearances of two walls differ, the outline has a step. So the stretch is rounded to a
    // thousandth, and neighbours nearly always get the same.
    const double stretch =
        geodesic.clearance > 0 ? chart_.stretch_at(a) * scale_ / earth_.scale_at(geodesic.a.degrees.y) : 1;
    const double rounded = std::round(1024 * stretch) / 1024;
    walls.push_back({a, b, geodesic.feature, geodesic.clearance * rounded});
    const double drift = std::abs(rounded / stretch - 1) + bend_at(a) * (chord + geodesic.clearance);
    max_error = std::max(max_error, earth_.min_radius() + 2 * sag);
    if (geodesic.clearance > 0) add_error(walls.size() - 1, 2 * drift * geodesic.clearance);
    return;
  }
  std::array halves{geodesic, geodesic};
  halves[0].b = halves[1].a = middle_of(earth_, geodesic);
  const Point middle = chart_.project(halves[0].b);
  draw(halves[0], a, middle, walls);
  draw(halves[1], middle, b, walls);
}

void AxisChart::add_error(std::size_t wall, double error) {
  wall_errors.resize(std::max(wall_errors.size(), wall + 1));
  wall_errors[wall] += error;
}

void AxisChart::note_drawn(const axis::DrawnWalls& drawn) {
  for (std::size_t wall = 0; !drawn.is_empty() && wall < sources_.size(); ++wall) {
    const Geodesic& source = geodesics_[sources_[wall]];
    add_error(wall,
              source.chord() * drawn.relative_error(source.feature, source.a.degrees, source.b.degrees));
  }
}

std::optional<Geodesic> AxisChart::geodesic_at(std::uint32_t slot) const {
  if (walls_->number(slot) >= sources_.size()) return std::nullopt;
  const std::uint32_t source = sources_[walls_->number(slot)];
  Geodesic geodesic = geodesics_[source];
  geodesic.source = source;
  return geodesic;
}

std::vector<std::uint32_t> AxisChart::rivals_of(const EmptyCircle& circle, double error) const {
  const double reach =
      circle.radius + 4 * error * chart_.stretch_at({length_of(circle.center) + circle.radius, 0});
  return slots_within({walls_}, circle.center, reach);
}

void AxisChart::drop_false_twigs(Graph& graph) const {
  // Where one edge is left at a node, the exclusive or of the node's edges is that edge.
  std::vector<std::uint32_t> degrees(graph.nodes.size());
  std::vector<Index> last_edges(graph.nodes.size());
  for (Index edge = 0; edge < graph.edges.size(); ++edge) {
    for (const Index node : {graph.edges[edge].from, graph.edges[edge].to}) {
      ++degrees[node];
      last_edges[node] ^= edge;
    }
  }
  // A wall of length l turns by up to half of l times the bend, between its chord and each end.
  const auto is_false = [&](const GraphEdge& edge) {
    if (!edge.left.is_line() || !edge.right.is_line()) return false;
    const Site left = walls_->site(edge.left);
    const Site right = walls_->site(edge.right);
    const Point one = *left.to - *left.from;
    const Point other = *right.to - *right.from;
    const double turn =
        bend_at(*left.from) * (length_of(one) + length_of(other)) / chart_.stretch_at(*left.from);
    return dot(one, other) > 0 && std::abs(cross(one, other)) <= turn * length_of(one) * length_of(other);
  };
  std::vector<bool> is_dropped(graph.edges.size());
  for (Index tip = 0; tip < graph.nodes.size(); ++tip) {
    for (Index node = tip; degrees[node] == 1 && is_false(graph.edges[last_edges[node]]);) {
      const Index edge = last_edges[node];
      is_dropped[edge] = true;
      degrees[node] = 0;
      node = graph.edges[edge].other(node);
      --degrees[node];
      last_edges[node] ^= edge;
    }
  }
  std::size_t kept = 0;
  for (std::size_t edge = 0; edge < is_dropped.size(); ++edge) {
    if (!is_dropped[edge]) graph.edges[kept++] = graph.edges[edge];
  }
  graph.edges.resize(kept);
}

}  // namespace sepcircle::globe
