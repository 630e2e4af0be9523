#include "shapes/parallels.h"

#include "geometry/box.h"
#include "globe/areas/seams.h"
#include "shapes/shape_builder.h"

namespace sepcircle {
namespace {

/// A geodesic over a step of s radians leaves its parallel by R s² sin(2 latitude) / 16, which is 1.3 m at
/// most.
constexpr int steps_round_a_parallel = 3600;

bool spans_the_map(const Point& a, const Point& b) {
  const double west = std::min(a.x, b.x);
  return a.y == b.y && std::max(a.x, b.x) == west + 360 && (west == -180 || west == 0);
}

void follow_parallels(std::vector<Point>& points, bool is_ring, ShapeBuilder& limit) {
  if (points.size() < 2) return;
  if (std::ranges::adjacent_find(points, spans_the_map) == points.end() &&
      !(is_ring && spans_the_map(points.back(), points.front())))
    return;
  points.erase(std::unique(points.begin(), points.end()), points.end());
  const bool is_closed = is_ring || points.front() == points.back();
  if (points.front() == points.back()) points.pop_back();
  const std::size_t size = points.size();
  std::vector<Point> followed;
  for (std::size_t i = 0; i < (is_closed ? size : size - 1); ++i) {
    const Point& a = points[i];
    const Point& b = points[(i + 1) % size];
    followed.push_back(a);
    // A geodesic from pole to pole could take any meridian.
    if (a.x == b.x && std::abs(a.y - b.y) == 180) followed.push_back({a.x, 0});
    if (!spans_the_map(a, b) || globe::is_round_pole(a)) continue;
    const bool comes_along_cut = (is_closed || i > 0) && points[(i + size - 1) % size].x == a.x;
    const bool goes_along_cut = (is_closed || i + 2 < size) && points[(i + 2) % size].x == b.x;
    if (!comes_along_cut && !goes_along_cut && size > 2) continue;
    limit.count(steps_round_a_parallel);
    for (int step = 1; step < steps_round_a_parallel; ++step)
      followed.push_back({a.x + (b.x - a.x) * step / steps_round_a_parallel, a.y});
  }
  followed.push_back(is_closed ? points.front() : points.back());
  points = std::move(followed);
}

}  // namespace

void follow_parallels(Shape& shape) {
  ShapeBuilder limit;
  for (auto& line : shape.lines) follow_parallels(line, false, limit);
  for (Polygon& polygon : shape.polygons) {
    for (Ring& ring : polygon) follow_parallels(ring, true, limit);
  }
}

bool has_wide_box(const Shape& shape) {
  return std::ranges::any_of(shape.polygons, [](const Polygon& polygon) {
    const Ring& ring = polygon.front();
    if (ring.size() != (ring.front() == ring.back() ? 5U : 4U)) return false;
    const Box box = Box::around(ring);
    const auto is_corner = [&](const Point& point) {
      return (point.x == box.low.x || point.x == box.high.x) &&
             (point.y == box.low.y || point.y == box.high.y);
    };
    return box.width() > 180 && box.width() < 360 && std::ranges::all_of(ring, is_corner);
  });
}

std::optional<Segment> wide_edge_of(const Shape& shape) {
  const auto is_wide = [](const Point& a, const Point& b) {
    const bool is_at_pole = globe::is_round_pole(a) || globe::is_round_pole(b);
    return std::abs(a.x - b.x) >= 180 && !is_at_pole;
  };
  for (const Polygon& polygon : shape.polygons) {
    for (const Ring& ring : polygon) {
      if (const auto at = std::ranges::adjacent_find(ring, is_wide); at != ring.end())
        return Segment{at[0], at[1]};
    }
  }
  return std::nullopt;
}

}  // namespace sepcircle
