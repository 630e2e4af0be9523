#include "globe/charts/axis_chart.h"

#include "globe/geodesy/closest_point.h"
#include "globe/geodesy/degrees.h"
#include "walk/nearest.h"
#include "work/stop.h"

namespace sepcircle::globe {

AxisChart::AxisChart(const Earth& earth, const Point& middle, std::span<const Geodesic> geodesics,
                     double own_inset, double max_sag)
    : Metric{own_inset},
      earth_{earth},
      chart_{earth, middle, Chart::Extent::global},
      scale_{earth.scale_at(middle.y)},
      geodesics_{geodesics} {
  const Vector3 position = earth.locate(middle).position;
  double squared_reach = 0;
  for (const Geodesic& geodesic : geodesics)
    squared_reach =
        std::max(squared_reach, dot(geodesic.a.position - position, geodesic.a.position - position));
  max_sag_ = std::clamp(max_sag, earth.in_proportion(1e-4),
                        earth.in_proportion(1e-3) + 1e-7 * std::sqrt(squared_reach));
  max_error = earth.min_radius();
  // An arc of a thousandth of a radian is longer than its chord by 4e-8.
  straight_up_to = earth.radius() / 1000;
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

/// The bend is the gradient of the logarithm of the scale: tan(angle / 2) / b for the chart, and the
/// ellipsoid's part.
double AxisChart::bend_at(const Point& point) const {
  return (length_of(point) / scale_ + earth_.eccentricity_squared()) / (2 * earth_.polar_radius());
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

double AxisChart::error_among(std::span<const std::uint32_t> slots) const {
  double error = 0;
  for (const std::uint32_t slot : slots) {
    if (walls_->number(slot) < wall_errors.size()) error = std::max(error, wall_errors[walls_->number(slot)]);
  }
  return max_error + error;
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

/// In units of the sphere's diameter, the circle about z of radius q is the image of the cap whose axis is
/// (2 z, 1 - |z|^2 + q^2), and whose angle has the tangent 2 q / (1 + |z|^2 - q^2).
axis::Place AxisChart::place_of(const EmptyCircle& circle) const {
  const Point z = moved_by({}, circle.center, 1 / (2 * scale_));
  const double q = circle.radius / (2 * scale_);
  const double power = dot(z, z) - q * q;
  const Vector3 towards = chart_.across(2 * z.x, 2 * z.y) + chart_.up() * (1 - power);
  Point location = earth_.from_sphere(towards * (1 / length(towards)));
  const double radius = std::atan2(2 * q, 1 + power) * earth_.scale_at(location.y);
  const auto [x, y, height] = earth_.locate(location).position;
  location.x += 360 * std::round((middle_longitude_ - location.x) / 360);
  return {location, {x, y, height}, std::max(radius - inset, 0.0)};
}

double AxisChart::inset_at(const Point& point) const {
  return inset == 0 ? 0
                    : inset * chart_.stretch_at(point) * scale_ / earth_.scale_at(chart_.unproject(point).y);
}

void AxisChart::settle(axis::Place& place, const EmptyCircle& circle, std::span<const std::uint32_t> slots,
                       double tolerance) const {
  const double drawing_error = error_among(slots);
  const double error = drawing_error + earth_.eccentricity_squared() * std::pow(place.radius + inset, 2) /
                                           (4 * earth_.radius());
  if (error <= tolerance || slots.empty() || place.radius <= drawing_error) return;
  const auto sources_at = [&](std::span<const std::uint32_t> some) {
    std::vector<std::uint32_t> sources;
    for (const std::uint32_t slot : some) {
      if (walls_->number(slot) < sources_.size()) sources.push_back(sources_[walls_->number(slot)]);
    }
    std::ranges::sort(sources);
    sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
    return sources;
  };
  std::vector<std::uint32_t> touched = sources_at(slots);
  if (touched.size() < 2) return;
  equalise(place, touched);
  // The true junction may lie short of the chart's. A place that has passed it goes back there.
  const double reach =
      circle.radius + 4 * error * chart_.stretch_at({length_of(circle.center) + circle.radius, 0});
  for (const std::uint32_t source : sources_at(slots_within({walls_}, circle.center, reach))) {
    const double room = exact_closest_point(earth_, {earth_, place.location}, geodesics_[source]).distance -
                        geodesics_[source].clearance - inset;
    if (room >= place.radius - std::max(tolerance, drawing_error) || std::ranges::count(touched, source) > 0)
      continue;
    touched.push_back(source);
    equalise(place, touched);
  }
}

/// Uses the Gauss-Newton method. With two geodesics the place moves only across the axis.
void AxisChart::equalise(axis::Place& place, std::span<const std::uint32_t> sources) const {
  Point location = place.location;
  for (int round = 0; round < 3; ++round) {
    const Viewpoint view{earth_, location};
    std::vector<std::pair<Vector2, double>> ways;
    Vector2 mean_way;
    double mean = 0;
    const double share = 1 / static_cast<double>(sources.size());
    for (const std::uint32_t source : sources) {
      const ClosestPoint closest = exact_closest_point(earth_, view, geodesics_[source]);
      ways.emplace_back(closest.direction, closest.distance - geodesics_[source].clearance - inset);
      mean_way = mean_way + closest.direction * share;
      mean += ways.back().second * share;
    }
    // Contacts that are nearly one would turn a small error into a long step, so the equations are damped.
    constexpr double damping = 1e-4;
    std::array<Vector2, 2> matrix{{{damping, 0}, {0, damping}}};
    Vector2 wanted;
    for (const auto& [way, distance] : ways) {
      const Vector2 own = way - mean_way;
      matrix = {matrix[0] + own * own.x, matrix[1] + own * own.y};
      wanted = wanted + own * (distance - mean);
    }
    const Vector2 step =
        Vector2{cross(wanted, matrix[1]), cross(matrix[0], wanted)} * (1 / cross(matrix[0], matrix[1]));
    location = earth_.travel(location, view.azimuth_of(step), length(step));
    place.radius = std::max(mean - dot(mean_way, step), 0.0);
    if (length(step) < earth_.in_proportion(1e-3)) break;
  }
  place.location = {place.location.x + turn_between(place.location.x, location.x), location.y};
}

double AxisChart::stray(const Point& from, const Point& via, const Point& to) const {
  const double east = unit_at(via.y).x;
  const auto seen = [&](const Point& end) { return Point{turn_between(via.x, end.x) * east, end.y - via.y}; };
  // No degree is longer than one of a circle of radius a^2 / b.
  return length_of(nearest_to_zero(seen(from), seen(to))) * GeographicLib::Math::degree() * earth_.radius() *
         earth_.radius() / earth_.polar_radius();
}

void AxisChart::unwrap(std::span<Point> line) const { sepcircle::unwrap(line); }

}  // namespace sepcircle::globe
