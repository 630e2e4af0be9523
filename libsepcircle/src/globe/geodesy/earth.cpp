#include "globe/geodesy/earth.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "globe/geodesy/degrees.h"
#include "globe/geodesy/recent_results.h"

namespace sepcircle {
namespace {

using GeographicLib::Math;

const Ellipsoid& checked(const Ellipsoid& shape) {
  if (shape.semi_major_axis > 0 && shape.semi_major_axis <= max_coordinate && shape.flattening >= 0 &&
      shape.flattening <= 1 / 150.0) {
    return shape;
  }
  throw std::invalid_argument{"the ellipsoid must have a positive size and a flattening from 0 to 1/150"};
}

/// tanh(e atanh(e sine)) by the two series. With e^2 under 1/75, what is left out is under 1e-18.
double conformal_shift(double e_squared, double sine) {
  const double square = e_squared * sine * sine;
  double sum = 0;
  for (int odd = 15; odd > 0; odd -= 2) sum = sum * square + 1.0 / odd;
  const double x = e_squared * sine * sum;
  return x * (1 - x * x * (1.0 / 3 - x * x * (2.0 / 15 - x * x * (17.0 / 315))));
}

}  // namespace

Earth::Earth(const Ellipsoid& ellipsoid)
    : geodesic_{checked(ellipsoid).semi_major_axis, checked(ellipsoid).flattening},
      eccentricity_{std::sqrt(ellipsoid.flattening * (2 - ellipsoid.flattening))},
      polar_radius_{ellipsoid.semi_major_axis * (1 - ellipsoid.flattening)},
      min_bend_{polar_radius_ / (2 * radius() * radius())},
      max_bend_{radius() / (2 * polar_radius_ * polar_radius_)},
      proportion_{ellipsoid.semi_major_axis / Ellipsoid{}.semi_major_axis} {}

InverseSolution Earth::inverse(const Point& from, const Point& to) const {
  thread_local RecentResults<InverseSolution, 5> recent;
  return recent.get(*this, from, to, [&] {
    InverseSolution way;
    double spread_backwards = 0;
    geodesic_.Inverse(clamped(from.y), from.x, clamped(to.y), to.x, way.distance, way.departure, way.arrival,
                      way.reduced_length, spread_backwards, way.spread);
    return way;
  });
}

double Earth::distance(const Point& from, const Point& to) const {
  double metres = 0;
  geodesic_.Inverse(clamped(from.y), from.x, clamped(to.y), to.x, metres);
  return metres;
}

Point Earth::travel(const Point& from, double azimuth, double distance, double* arrival) const {
  double heading = 0;
  Point to;
  const Vector2 start = unit_at(clamped(from.y));
  // The midpoint rule for the geodesic's equations is off by under s^3 (1 + |tan latitude|)^2 / a^2, which
  // within this limit is under a nanometre.
  if (std::abs(distance) * (start.x + std::abs(start.y)) < in_proportion(30) * start.x) {
    const auto steps = [&](const Vector2& latitude, double towards) {
      const double w = 1 - eccentricity_squared() * latitude.y * latitude.y;
      const Vector2 way = unit_at(towards) * (distance * std::sqrt(w) / (radius() * Math::degree()));
      return Point{way.y / latitude.x, way.x * w / (1 - eccentricity_squared())};
    };
    const Point first = steps(start, azimuth);
    const Vector2 middle = unit_at(from.y + first.y / 2);
    const Point step = steps(middle, azimuth + first.x * start.y / 2);
    to = {Math::AngNormalize(Math::AngNormalize(from.x) + step.x), from.y + step.y};
    heading = azimuth + step.x * middle.y;
  } else {
    geodesic_.Direct(clamped(from.y), from.x, azimuth, distance, to.y, to.x, heading);
  }
  if (arrival != nullptr) *arrival = heading;
  return to;
}

Point Earth::interpolate(const Point& from, const Point& to, double fraction) const {
  const InverseSolution way = inverse(from, to);
  return travel(from, way.departure, fraction * way.distance);
}

void Earth::append_densified(const Point& from, const Point& to, double step,
                             std::vector<Point>& locations) const {
  locations.push_back(from);
  // No degree is longer than one of the meridian at a pole.
  const double degree = Math::degree() * radius() * radius() / polar_radius_;
  if ((std::abs(to.x - from.x) + std::abs(to.y - from.y)) * degree <= step) return;
  const bool is_reversed =
      std::pair{to.y, Math::AngNormalize(to.x)} < std::pair{from.y, Math::AngNormalize(from.x)};
  Point start = is_reversed ? to : from;
  Point end = is_reversed ? from : to;
  // The way to a pole is a meridian, whatever longitude the pole is given.
  if (std::abs(end.y) >= 90) end.x = start.x;
  if (std::abs(start.y) >= 90) start.x = end.x;
  const auto line = this->line(start, end);
  const int steps = static_cast<int>(std::ceil(line.Distance() / step));
  for (int i = 1; i < steps; ++i) {
    Point& location = locations.emplace_back();
    line.Position(line.Distance() * (is_reversed ? steps - i : i) / steps, location.y, location.x);
  }
}

Location Earth::locate(const Point& degrees) const {
  const auto [cosine, sine] = unit_at(clamped(degrees.y));
  const Vector2 outward = unit_at(degrees.x);
  const double across = radius() / std::sqrt(1 - eccentricity_squared() * sine * sine);
  return {degrees,
          {across * cosine * outward.x, across * cosine * outward.y,
           across * (1 - eccentricity_squared()) * sine}};
}

Vector3 Earth::up_at(const Vector3& position) const {
  return unit(Vector3{position.x, position.y, position.z / (1 - eccentricity_squared())});
}

Vector3 Earth::on_surface(const Vector3& position, const Vector3& up) const {
  // The line along `up` meets the ellipsoid where a quadratic is zero; this is its smaller root.
  const auto product = [this](const Vector3& p, const Vector3& q) {
    return p.x * q.x + p.y * q.y + p.z * q.z / (1 - eccentricity_squared());
  };
  const double lack = radius() * radius() - product(position, position);
  const double slope = product(position, up);
  return position + up * (lack / (slope + std::sqrt(slope * slope + product(up, up) * lack)));
}

Point Earth::under(const Vector3& position) const {
  return {Math::atan2d(position.y, position.x),
          Math::atan2d(position.z, (1 - eccentricity_squared()) * std::hypot(position.x, position.y))};
}

double Earth::max_distance(double chord) const {
  const double sine = chord * max_bend_;
  // The bound is the series of the arcsine, with every further term taken to be as large as the second.
  if (sine < 0.125) return chord * (1 + sine * sine / (6 * (1 - sine * sine)));
  const double half_equator = Math::pi() * radius();
  return sine < 1 ? std::asin(sine) / max_bend_ : half_equator;
}

double Earth::min_reduced_length(double shortest, double longest) const {
  if (shortest <= 0 || longest >= Math::pi() * polar_radius_) return 0;
  const bool is_rising = shortest + longest < Math::pi() * polar_radius_;
  return polar_radius_ * std::sin((is_rising ? shortest : longest) / polar_radius_);
}

Vector3 Earth::to_sphere(const Location& location) const {
  const Vector3 up = up_at(location.position);
  // The sphere's isometric latitude is less by e atanh(e sin), and a shift of that acts on the sine like
  // this.
  const double shift = conformal_shift(eccentricity_squared(), up.z);
  const double level = std::sqrt(1 - shift * shift);
  return Vector3{up.x * level, up.y * level, up.z - shift} * (1 / (1 - up.z * shift));
}

Point Earth::from_sphere(const Vector3& direction) const {
  const Vector3 up = unit(direction);
  // The first guess of the shift in `to_sphere` is off by under e^4, and each step of Newton's method squares
  // that and multiplies it by e^2. So two steps leave under 1e-20.
  double shift = eccentricity_squared() * up.z;
  for (int step = 0; step < 2; ++step) {
    const double sine = (up.z + shift) / (1 + up.z * shift);
    shift += (conformal_shift(eccentricity_squared(), sine) - shift) *
             (1 - eccentricity_squared() * sine * sine) / (1 - eccentricity_squared());
  }
  return {Math::atan2d(direction.y, direction.x),
          Math::atan2d(up.z + shift, std::sqrt((up.x * up.x + up.y * up.y) * (1 - shift * shift)))};
}

double Earth::scale_at(double latitude) const {
  const double sine = unit_at(clamped(latitude)).y;
  const double shift = conformal_shift(eccentricity_squared(), sine);
  return radius() * (1 - sine * shift) /
         std::sqrt((1 - shift * shift) * (1 - std::pow(eccentricity_ * sine, 2)));
}

Viewpoint::Viewpoint(const Earth& earth, const Point& degrees, double azimuth_of_x)
    : location{earth.locate(degrees)}, azimuth{azimuth_of_x}, up{earth.up_at(location.position)} {
  const Vector2 outward = unit_at(degrees.x);
  const Vector3 east{-outward.y, outward.x};
  const auto [cosine, sine] = unit_at(azimuth);
  x = east * sine + cross(up, east) * cosine;
  y = cross(up, x);
}

Vector2 Viewpoint::heading(double towards) const { return unit_at(azimuth - towards); }

double Viewpoint::azimuth_of(const Vector2& offset) const {
  return azimuth - Math::atan2d(offset.y, offset.x);
}

}  // namespace sepcircle
