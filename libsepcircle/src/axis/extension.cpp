#include "axis/extension.h"

namespace sepcircle::axis {
namespace {

/// The last edges of a line may hook towards a corner, so the direction is that of its last radius of length.
Point heading_of(std::span<const EmptyCircle> line) {
  const EmptyCircle& end = line.back();
  Point behind = end.center;
  double left = end.radius;
  for (auto circle = line.rbegin() + 1; circle != line.rend() && left > 0; ++circle) {
    const double length = length_of(circle->center - behind);
    behind = length > left ? moved_by(behind, circle->center - behind, left / length) : circle->center;
    left -= length;
  }
  return moved_by({}, end.center - behind, 1 / length_of(end.center - behind));
}

/// The ray runs from (0, 0) along the x axis, and starts outside the clearance.
double distance_to(const Point& a, const Point& b, double clearance) {
  double nearest = infinity;
  const auto take = [&](double x) { nearest = x >= 0 ? std::min(nearest, x) : nearest; };
  for (const Point& end : {a, b}) {
    if (std::abs(end.y) <= clearance) take(end.x - std::sqrt(clearance * clearance - end.y * end.y));
  }
  if (a.y == b.y) return nearest;
  for (const double side : {-clearance, clearance}) {
    const Point aside = moved_by({}, {a.y - b.y, b.x - a.x}, side / length_of(b - a));
    const Point from = moved_by(a, aside, 1);
    const Point to = moved_by(b, aside, 1);
    if ((from.y > 0) != (to.y > 0)) take(from.x + (to.x - from.x) * from.y / (from.y - to.y));
  }
  return nearest;
}

}  // namespace

double distance_to_wall(const Point& start, const Point& way, double reach, const SegmentSet& walls,
                        double inset) {
  const auto seen = [&](const Point& point) {
    return Point{dot(point - start, way), cross(way, point - start)};
  };
  double nearest = infinity;
  ObstacleView{&walls}.search(Box::around(std::array{start, moved_by(start, way, reach)}).grown(inset),
                              [&](std::uint32_t /*slot*/, const Segment& wall) {
                                nearest = std::min(
                                    nearest, distance_to(seen(wall.a), seen(wall.b), wall.clearance + inset));
                              });
  return nearest <= reach ? nearest : infinity;
}

Point outline_ahead(std::span<const EmptyCircle> line, const SegmentSet& walls, double inset) {
  const Point way = heading_of(line);
  const Box& bounds = walls.tree().bounds();
  for (double reach = 2 * line.back().radius; reach < 4 * (bounds.width() + bounds.height()); reach *= 2) {
    const double distance = distance_to_wall(line.back().center, way, reach, walls, inset);
    if (distance < infinity) return moved_by(line.back().center, way, distance);
  }
  throw std::runtime_error{"an extended line meets no outline"};
}

}  // namespace sepcircle::axis
