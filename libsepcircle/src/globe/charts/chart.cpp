#include "globe/charts/chart.h"

#include <cmath>
#include "globe/geodesy/degrees.h"

namespace sepcircle::globe {

namespace {

/// Returns z / (1 + i tilt z) for z = x + i y.
Point tilted(double x, double y, double tilt) {
  const double real = 1 - tilt * y;
  const double imaginary = tilt * x;
  const double norm = real * real + imaginary * imaginary;
  return {(x * real + y * imaginary) / norm, (y * real - x * imaginary) / norm};
}

}  // namespace

Chart::Chart(const Earth& earth, const Point& middle, Extent extent)
    : earth_{&earth},
      middle_{middle},
      up_{earth.to_sphere(middle)},
      east_{-unit_at(middle.x).y, unit_at(middle.x).x, 0},
      north_{cross(up_, east_)},
      scale_{earth.scale_at(middle.y)} {
  // A parallel's radius shrinks as the sine of its latitude on either surface; the difference is the drift.
  const double level = std::hypot(up_.x, up_.y);
  // Within metres of a pole it is nothing, and the quotient would be rounding alone.
  if (extent == Extent::local && level > 1e-6) tilt_ = (up_.z - unit_at(middle.y).y) / (2 * scale_ * level);
}

Point Chart::project(const Vector3& direction) const {
  const Vector3 sum = direction + up_;
  // The antipode has no image; what is within micrometres of it is only kept finite.
  if (dot(sum, sum) < 1e-24) return {4e12 * scale_, 0};
  const double factor = 4 * scale_ / dot(sum, sum);
  return tilted(factor * dot(direction, east_), factor * dot(direction, north_), tilt_);
}

std::vector<Point> Chart::project(std::span<const Point> locations) const {
  std::vector<Point> points;
  points.reserve(locations.size());
  for (const Point& location : locations) points.push_back(project(location));
  return points;
}

Vector3 Chart::lift(const Point& point) const {
  const Point level = tilted(point.x, point.y, -tilt_);
  const Point z{level.x / (2 * scale_), level.y / (2 * scale_)};
  const double square = z.x * z.x + z.y * z.y;
  return (east_ * (2 * z.x) + north_ * (2 * z.y) + up_ * (1 - square)) * (1 / (1 + square));
}

void Chart::draw(const Geodesic& geodesic, const Vector3& position, double reach, double step,
                 std::vector<Segment>& segments) const {
  bisect(*earth_, geodesic, [&](const Geodesic& piece) {
    if (piece.bounds(*earth_).distance_to(position) - piece.clearance > reach) return false;
    if (piece.chord() > step) return true;
    segments.push_back({project(piece.a), project(piece.b), piece.feature, piece.clearance});
    return false;
  });
}

void Chart::unproject(Solution& solution) const {
  for (Circle& circle : solution.circles) {
    circle.radius /= stretch_at(circle.center);
    circle.center = unproject(circle.center);
    for (Contact& contact : circle.contacts) contact.point = unproject(contact.point);
  }
}

}  // namespace sepcircle::globe
