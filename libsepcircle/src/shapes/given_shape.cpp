#include "shapes/given_shape.h"

#include "geometry/convex_hull.h"
#include "shapes/limits.h"

namespace sepcircle {
namespace {

/// Calls `visit` with the points of each line and each ring.
template <class Visit>
void for_each_curve(const CurvedShape& shape, const Visit& visit) {
  for (const Curve& line : shape.lines) visit(line.points);
  for (const auto& rings : shape.polygons) {
    for (const Curve& ring : rings) visit(ring.points);
  }
}

}  // namespace

std::vector<Point> vertices(const Shape& shape) {
  std::vector<Point> points = shape.points;
  for (const auto& line : shape.lines) points.insert(points.end(), line.begin(), line.end());
  for (const Polygon& polygon : shape.polygons) {
    for (const Ring& ring : polygon) points.insert(points.end(), ring.begin(), ring.end());
  }
  return points;
}

std::vector<Point> given_vertices(const GivenShape& given) {
  std::vector<Point> points = given.on_map;
  if (!points.empty()) return points;
  const auto add = [&](const std::vector<Point>& run) {
    points.insert(points.end(), run.begin(), run.end());
  };
  for_each_run(given.shape, add);
  if (!given.curves) return points;
  add(given.curves->points);
  for_each_curve(*given.curves, add);
  return points;
}

DrawnVertices drawn_vertices_of(const Shape& shape, const DrawnCurves& curves, bool is_in_degrees) {
  DrawnVertices vertices;
  const auto add_both = [&](std::span<const Point> one, std::span<const Point> other) {
    vertices.add(one, other, is_in_degrees);
    vertices.add(other, one, is_in_degrees);
  };
  for (const std::size_t line : curves.lines) add_both(shape.lines[line], shape.lines[line + 1]);
  for (std::size_t line = shape.lines.size() - curves.rings.size();
       const auto& [polygon, ring] : curves.rings)
    add_both(shape.polygons[polygon][ring], shape.lines[line++]);
  vertices.sort();
  return vertices;
}

bool is_in_range(const Shape& shape, bool on_globe) {
  bool fits = true;
  for_each_run(shape, [&](std::span<const Point> run) { fits = fits && is_in_range(run, on_globe); });
  return fits;
}

bool is_in_range(const CurvedShape& shape, bool on_globe) {
  bool fits = is_in_range(shape.points, on_globe);
  for_each_curve(shape, [&](std::span<const Point> run) { fits = fits && is_in_range(run, on_globe); });
  return fits;
}

void append_shape(Shape more, Shape& shape) {
  shape.points.insert(shape.points.end(), more.points.begin(), more.points.end());
  std::ranges::move(more.lines, std::back_inserter(shape.lines));
  std::ranges::move(more.polygons, std::back_inserter(shape.polygons));
}

void add_to_group(std::span<const Point> more, bool needs_only_hull, std::vector<Point>& points) {
  if (needs_only_hull && points.size() > 1024 && points.size() + more.size() > points.capacity()) {
    points = convex_hull(points);
    points.reserve(2 * points.size());
  }
  points.insert(points.end(), more.begin(), more.end());
}

}  // namespace sepcircle
