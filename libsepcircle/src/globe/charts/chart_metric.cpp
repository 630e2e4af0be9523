#include "globe/charts/chart_metric.h"

#include "globe/geodesy/closest_point.h"
#include "globe/geodesy/degrees.h"

namespace sepcircle::globe {

ChartMetric::ChartMetric(const Earth& earth, const Point& middle, double own_inset)
    : Metric{own_inset},
      earth_{earth},
      chart_{earth, middle, Chart::Extent::global},
      scale_{earth.scale_at(middle.y)} {
  max_error = earth.min_radius();
  // An arc of a thousandth of a radian is longer than its chord by 4e-8.
  straight_up_to = earth.radius() / 1000;
}

/// The bend is the gradient of the logarithm of the scale: tan(angle / 2) / b for the chart, and the
/// ellipsoid's part.
double ChartMetric::bend_at(const Point& point) const {
  return (length_of(point) / scale_ + earth_.eccentricity_squared()) / (2 * earth_.polar_radius());
}

double ChartMetric::error_among(std::span<const std::uint32_t> slots) const {
  double error = 0;
  for (const std::uint32_t slot : slots) {
    if (walls_->number(slot) < wall_errors.size()) error = std::max(error, wall_errors[walls_->number(slot)]);
  }
  return max_error + error;
}

/// In units of the sphere's diameter, the circle about z of radius q is the image of the cap whose axis is
/// (2 z, 1 - |z|^2 + q^2), and whose angle has the tangent 2 q / (1 + |z|^2 - q^2).
Place ChartMetric::place_of(const EmptyCircle& circle) const {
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

double ChartMetric::inset_at(const Point& point) const {
  return inset == 0 ? 0
                    : inset * chart_.stretch_at(point) * scale_ / earth_.scale_at(chart_.unproject(point).y);
}

void ChartMetric::settle(Place& place, const EmptyCircle& circle, std::span<const std::uint32_t> slots,
                         double tolerance) const {
  const double drawing_error = error_among(slots);
  const double error = drawing_error + earth_.eccentricity_squared() * std::pow(place.radius + inset, 2) /
                                           (4 * earth_.radius());
  if (error <= tolerance || slots.empty() || place.radius <= drawing_error) return;
  const auto geodesics_at = [&](std::span<const std::uint32_t> some) {
    std::vector<Geodesic> geodesics;
    for (const std::uint32_t slot : some) {
      if (const std::optional<Geodesic> geodesic = geodesic_at(slot)) geodesics.push_back(*geodesic);
    }
    std::ranges::sort(geodesics, {}, &Geodesic::source);
    const auto are_one = [](const Geodesic& a, const Geodesic& b) { return a.source == b.source; };
    geodesics.erase(std::unique(geodesics.begin(), geodesics.end(), are_one), geodesics.end());
    return geodesics;
  };
  std::vector<Geodesic> touched = geodesics_at(slots);
  if (touched.size() < 2) return;
  equalise(place, touched);
  for (const Geodesic& other : geodesics_at(rivals_of(circle, error))) {
    const double room =
        exact_closest_point(earth_, {earth_, place.location}, other).distance - other.clearance - inset;
    if (room >= place.radius - std::max(tolerance, drawing_error) ||
        std::ranges::count(touched, other.source, &Geodesic::source) > 0)
      continue;
    touched.push_back(other);
    equalise(place, touched);
  }
}

/// Uses the Gauss-Newton method. With two geodesics the place moves only across the axis.
void ChartMetric::equalise(Place& place, std::span<const Geodesic> geodesics) const {
  Point location = place.location;
  for (int round = 0; round < 3; ++round) {
    const Viewpoint view{earth_, location};
    std::vector<std::pair<Vector2, double>> ways;
    Vector2 mean_way;
    double mean = 0;
    const double share = 1 / static_cast<double>(geodesics.size());
    for (const Geodesic& geodesic : geodesics) {
      const ClosestPoint closest = exact_closest_point(earth_, view, geodesic);
      ways.emplace_back(closest.direction, closest.distance - geodesic.clearance - inset);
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

double ChartMetric::stray(const Point& from, const Point& via, const Point& to) const {
  const double east = unit_at(via.y).x;
  const auto seen = [&](const Point& end) { return Point{turn_between(via.x, end.x) * east, end.y - via.y}; };
  // Across the equator a geodesic of l radians makes an S, whose middle is on the chord and whose loops are
  // up to l^3 / 160 off it.
  const double degree = GeographicLib::Math::degree();
  const double span = length_of(seen(to) - seen(from)) * degree;
  const double angle =
      std::max(length_of(nearest_to_zero(seen(from), seen(to))) * degree, span * span * span / 100);
  // No radian is longer than one of a circle of radius a^2 / b.
  return angle * earth_.radius() * earth_.radius() / earth_.polar_radius();
}

void ChartMetric::unwrap(std::span<Point> line) const { sepcircle::unwrap(line); }

}  // namespace sepcircle::globe
