#include "plane/circle_outline.h"

#include <GeographicLib/Math.hpp>

#include <boost/container/static_vector.hpp>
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

/// Makes a strictly convex ring that runs anticlockwise the hull of itself and one more point.
void add_to_hull(const Point& point, Ring& ring) {
  const auto after = [&](std::size_t i) { return i + 1 < ring.size() ? i + 1 : 0; };
  const auto before = [&](std::size_t i) { return (i > 0 ? i : ring.size()) - 1; };
  const auto side_of_edge = [&](std::size_t i) { return orientation(ring[i], ring[after(i)], point); };
  std::size_t first = 0;
  while (first < ring.size() && side_of_edge(first) >= 0) ++first;
  if (first == ring.size()) return;
  std::size_t hidden = 0;  // The number of corners after the first that the point hides.
  for (std::size_t i = after(first); side_of_edge(i) <= 0; i = after(i)) ++hidden;
  for (; side_of_edge(before(first)) <= 0; first = before(first)) ++hidden;
  std::rotate(ring.begin(), ring.begin() + static_cast<std::ptrdiff_t>(after(first)), ring.end());
  ring.erase(ring.begin(), ring.begin() + static_cast<std::ptrdiff_t>(hidden));
  ring.push_back(point);
}

}  // namespace

/// The hull of points of the exact disk is in the disk, and the inside's vertices are such points.
Ring circle_polygon(const Circle& circle, std::span<const Point> inside) {
  const double radius = std::max(circle.radius - safety(circle), 0.0);
  const double max_error = 8 * safety(circle);
  const double surely_held = radius * Math::cosd(step_degrees / 2) - max_error;
  Ring ring = regular(circle.center, radius);
  for (const Point& vertex : inside) {
    const Point step = vertex - circle.center;
    const double distance = std::sqrt(dot(step, step));
    if (distance < surely_held) continue;
    ring.push_back(vertex);
    if (distance > 0 && distance < radius - max_error) {
      ring.push_back(
          {circle.center.x + step.x * radius / distance, circle.center.y + step.y * radius / distance});
    }
  }
  // A corner stands out of its neighbours' chord by 0.0038 of the radius, which is then far above its error.
  const bool is_convex = radius > 1e4 * max_error;
  if (is_convex && ring.size() == corners) return closed(std::move(ring));
  // Adding a few points one by one is quicker than sorting them all.
  constexpr std::size_t few_points = 8;
  if (!is_convex || ring.size() > corners + few_points) return closed(convex_hull(ring));
  const boost::container::static_vector<Point, few_points> added{ring.begin() + corners, ring.end()};
  ring.resize(corners);
  for (const Point& point : added) add_to_hull(point, ring);
  std::rotate(ring.begin(), std::ranges::min_element(ring, precedes), ring.end());
  return closed(std::move(ring));
}

Ring polygon_round(const Circle& circle) {
  if (circle.radius == 0) return closed({circle.center});
  return closed(regular(circle.center, (circle.radius + safety(circle)) / Math::cosd(step_degrees / 2)));
}

}  // namespace sepcircle
