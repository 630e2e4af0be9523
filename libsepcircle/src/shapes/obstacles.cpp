#include "shapes/obstacles.h"

#include "globe/areas/seams.h"
#include "plane/written_circles.h"
#include "shapes/limits.h"

namespace sepcircle {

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

void add_curved(Obstacles& obstacles, ObstacleArcs& arcs, const CurvedShape& shape,
                const ObstacleOptions& options, ArcObstacles use) {
  const bool may_be_disks = use == ArcObstacles::disks && options.solid && shape.lines.empty();
  const std::vector<WholeCircle> disks = may_be_disks ? as_whole_circles(shape) : std::vector<WholeCircle>{};
  for (const WholeCircle& disk : disks)
    obstacles.segments.push_back(as_obstacle(disk.center, disk.radius, options.clearance, options.feature));
  arcs.disks.insert(arcs.disks.end(), disks.begin(), disks.end());
  if (!disks.empty()) return;

  add_obstacle(obstacles, {shape.points}, options);
  const auto add = [&](const Path& path) {
    append_path(path, options.feature, options.clearance, obstacles.segments, arcs.bends);
  };
  for (const Curve& line : shape.lines) add(path_of(line));
  for (const std::vector<Curve>& rings : shape.polygons) {
    CurvedPolygon polygon = paths_of(rings);
    std::ranges::for_each(polygon, add);
    if (options.solid) arcs.solids.push_back({std::move(polygon), options.feature});
  }
}

Shape barriers_of(const Obstacles& obstacles, std::span<const FeatureId> ignored) {
  Shape barriers;
  for (const auto& [a, b, feature, clearance] : obstacles.segments) {
    if (std::ranges::binary_search(ignored, feature)) continue;
    if (barriers.lines.empty() || barriers.lines.back().back() != a) barriers.lines.push_back({a});
    barriers.lines.back().push_back(b);
  }
  for (const auto& [polygon, feature] : obstacles.solids) {
    if (!std::ranges::binary_search(ignored, feature)) barriers.polygons.push_back(polygon);
  }
  return barriers;
}

void finish_obstacle_layer(Obstacles& obstacles, std::size_t first) {
  globe::remove_seams(obstacles, std::exchange(obstacles.cut_polygons, {}), first);
}

}  // namespace sepcircle
