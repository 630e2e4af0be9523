/// Distances by brute force, in plain doubles. It shares no code with the library.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "sepcircle/types.h"

namespace sepcircle::plain {

inline double distance(const Point& a, const Point& b) { return std::hypot(a.x - b.x, a.y - b.y); }

inline Point mix(const Point& a, const Point& b, double fraction) {
  return {a.x + fraction * (b.x - a.x), a.y + fraction * (b.y - a.y)};
}

inline Point foot_on(const Segment& wall, const Point& point) {
  const auto& [a, b] = std::tie(wall.a, wall.b);
  if (a == b) return a;
  const double along = (point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y);
  return mix(a, b, std::clamp(along / std::pow(distance(a, b), 2), 0.0, 1.0));
}

inline double room_at(const Point& point, std::span<const Segment> walls) {
  double room = HUGE_VAL;
  for (const Segment& wall : walls)
    room = std::min(room, distance(point, foot_on(wall, point)) - wall.clearance);
  return room;
}

/// Returns the greatest distance between the directions in which the nearest walls lie, as unit vectors.
inline double spread_of_contacts(const Point& point, std::span<const Segment> walls, double slack) {
  const double room = room_at(point, walls);
  std::vector<Point> ways;
  double spread = 0;
  for (const Segment& wall : walls) {
    const Point foot = foot_on(wall, point);
    const double away = distance(point, foot);
    if (away - wall.clearance > room + slack) continue;
    ways.push_back({(foot.x - point.x) / away, (foot.y - point.y) / away});
    for (const Point& way : ways) spread = std::max(spread, distance(way, ways.back()));
  }
  return spread;
}

inline bool holds(const Polygon& polygon, const Point& point) {
  bool is_odd = false;
  for (const Ring& ring : polygon) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point& a = ring[i];
      const Point& b = ring[(i + 1) % ring.size()];
      if ((a.y > point.y) != (b.y > point.y) && point.x < mix(a, b, (point.y - a.y) / (b.y - a.y)).x)
        is_odd = !is_odd;
    }
  }
  return is_odd;
}

}  // namespace sepcircle::plain
