/// A feature's geometry as it was read, and the ways to go through a shape's vertices.
#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include <utility>
#include "geometry/drawn_vertices.h"
#include "shapes/curve.h"

namespace sepcircle {

/// Calls `visit` with the shape's points, and then with each line and each ring. The shape may be const or
/// not.
template <class AnyShape, class Visit>
void for_each_run(AnyShape& shape, const Visit& visit) {
  visit(shape.points);
  std::ranges::for_each(shape.lines, visit);
  for (auto& polygon : shape.polygons) std::ranges::for_each(polygon, visit);
}

inline std::size_t vertex_count(const Shape& shape) {
  std::size_t count = 0;
  for_each_run(shape, [&](const std::vector<Point>& run) { count += run.size(); });
  return count;
}

inline std::optional<Point> first_point(const Shape& shape) {
  if (!shape.polygons.empty()) return shape.polygons.front().front().front();
  if (!shape.lines.empty()) return shape.lines.front().front();
  return shape.points.empty() ? std::nullopt : std::optional{shape.points.front()};
}

struct GivenShape {
  Shape shape{};        ///< The shape is in its layer's own CRS, until a Carrier has moved it.
  std::string fault{};  ///< Why the geometry cannot be had, if it cannot: "cannot be reprojected", say.
  bool is_out_of_range = false;  ///< Whether the fault is that the coordinates do not fit their CRS.
  bool has_heights = false;      ///< With heights, the polygons may be the faces of a surface.
  /// If the geometry has an arc, a source may give all of it here, and leave the shape empty.
  std::optional<CurvedShape> curves{};
  std::vector<Point> on_map{};  ///< The vertices that a carried shape was read with, in the job's CRS.
  DrawnCurves drawn_curves{};
  DrawnVertices drawn_vertices{};  ///< The drawn vertices are set once the shape is in the job's frame.

  bool wants_chords = false;  ///< Whether an arc is to become one line, and not its two bounds.

  /// Replaces the curves by their fine drawing.
  void draw() {
    const CurvedShape given = std::exchange(curves, std::nullopt).value();
    shape = wants_chords ? as_chords(given) : drawn(given, Drawing::fine, &drawn_curves);
  }
};

/// Returns the vertices that a shape was read with. Those of an arc are its ends and its middle.
std::vector<Point> given_vertices(const GivenShape& given);

/// Returns the vertices that drawing has added to a shape, which may since have been reprojected.
DrawnVertices drawn_vertices_of(const Shape& shape, const DrawnCurves& curves, bool is_in_degrees);

/// Returns whether every coordinate is one that the library takes.
bool is_in_range(const Shape& shape, bool on_globe);
bool is_in_range(const CurvedShape& shape, bool on_globe);

void append_shape(Shape more, Shape& shape);

/// Appends points to those of a group. If only their hull matters, memory need not grow with the group.
void add_to_group(std::span<const Point> more, bool needs_only_hull, std::vector<Point>& points);

}  // namespace sepcircle
