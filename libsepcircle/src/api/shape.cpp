#include "sepcircle/shape.h"

#include "api/checks.h"
#include "globe/areas/seams.h"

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
  const std::size_t first_edge = segments.size();
  const std::size_t first_cut = obstacles.cut_polygons.size();
  for (const Polygon& given : shape.polygons) {
    // One that is out of range is left for the index to refuse.
    const bool is_cut = obstacles.ellipsoid && globe::may_have_seam(given) && is_in_range(given, true);
    if (is_cut) obstacles.cut_polygons.push_back({globe::closed_through_poles(given), options.feature});
    const Polygon& polygon = is_cut ? obstacles.cut_polygons.back().polygon : given;
    for (const Ring& ring : polygon) append_ring(ring, options.feature, options.clearance, segments);
    if (options.solid) obstacles.solids.push_back({polygon, options.feature});
  }
  globe::remove_seams(obstacles, std::span{obstacles.cut_polygons}.subspan(first_cut), first_edge);
}

}  // namespace sepcircle
