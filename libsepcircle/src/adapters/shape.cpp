#include "sepcircle/shape.h"

#include "globe/globe_area.h"

namespace sepcircle {

std::vector<Point> vertices(const Shape& shape) {
  std::vector<Point> points = shape.points;
  for (const auto& line : shape.lines) points.insert(points.end(), line.begin(), line.end());
  for (const Polygon& polygon : shape.polygons) {
    for (const Ring& ring : polygon) points.insert(points.end(), ring.begin(), ring.end());
  }
  return points;
}

void add_obstacle(Obstacles& obstacles, const Shape& shape, const ObstacleOptions& options) {
  std::vector<Segment>& segments = obstacles.segments;
  const auto add = [&](const Point& a, const Point& b) {
    segments.push_back({a, b, options.feature, options.clearance});
  };
  for (const Point& point : shape.points) add(point, point);
  for (const auto& line : shape.lines) {
    const std::size_t before = segments.size();
    for (std::size_t i = 1; i < line.size(); ++i) {
      if (line[i - 1] != line[i]) add(line[i - 1], line[i]);
    }
    if (segments.size() == before && !line.empty()) add(line.front(), line.front());
  }
  for (const Polygon& polygon : shape.polygons) {
    for (const Ring& ring : polygon)
      (obstacles.ellipsoid ? append_ring_on_globe : append_ring)(ring, options.feature, options.clearance,
                                                                 segments);
    if (options.solid) obstacles.solids.push_back({polygon, options.feature});
  }
}

}  // namespace sepcircle
