#include "plane/circle_outline.h"

#include <GeographicLib/Math.hpp>

#include "geometry/bounding_shapes.h"
#include "geometry/convex_hull.h"

namespace sepcircle {
namespace {

using GeographicLib::Math;

constexpr int corners = 72;
constexpr double step_degrees = 360.0 / corners;

const std::array<Point, corners>& unit_corners() {
  static const auto points = [] {
    std::array<Point, corners> unit;
    for (int i = 0; i < corners; ++i) Math::sincosd(i * step_degrees, unit.at(i).y, unit.at(i).x);
    return unit;
  }();
  return points;
}

/// More than the centre, the radius and a computed vertex can be off together: half a unit in the last place
/// for each of the first two, and a few roundings for the vertex and for a capped circle's centre.
double safety(const Circle& circle) { return 0x1p-50 * norm1(circle.center) + 0x1p-44 * circle.radius; }

Ring regular(const Point& center, double radius) {
  Ring ring;
  ring.reserve(corners + 8);
  for (const Point& unit : unit_corners())
    ring.push_back({center.x + radius * unit.x, center.y + radius * unit.y});
  return ring;
}

Ring closed(Ring ring) {
  do {
    ring.push_back(ring.front());
  } while (ring.size() < 4);
  return ring;
}

}  // namespace

/// The hull of points of the exact disk is in the disk, and the inside's vertices are such points.
Ring circle_polygon(const Circle& circle, std::span<const Point> inside) {
  const double radius = std::max(circle.radius - safety(circle), 0.0);
  const double max_error = 8 * safety(circle);
  const double surely_held = radius * Math::cosd(step_degrees / 2) - max_error;
  Ring ring = regular(circle.center, radius);
  bool is_regular = radius > 1e4 * max_error;
  for (const Point& vertex : inside) {
    const Point step = vertex - circle.center;
    const double distance = std::sqrt(dot(step, step));
    if (distance < surely_held) continue;
    is_regular = false;
    ring.push_back(vertex);
    if (distance > 0 && distance < radius - max_error) {
      ring.push_back(
          {circle.center.x + step.x * radius / distance, circle.center.y + step.y * radius / distance});
    }
  }
  return closed(is_regular ? std::move(ring) : convex_hull(ring));
}

Ring polygon_round(const Circle& circle) {
  if (circle.radius == 0) return closed({circle.center});
  return closed(regular(circle.center, (circle.radius + safety(circle)) / Math::cosd(step_degrees / 2)));
}

}  // namespace sepcircle
