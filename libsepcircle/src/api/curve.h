/// Geometry with circular arcs as files have it, and its exact and its drawn forms.
#pragma once

#include <optional>
#include <span>

#include "geometry/arc_drawing.h"
#include "sepcircle/shape.h"

namespace sepcircle {

struct Curve {
  std::vector<Point> points{};
  /// These are the positions, in ascending order, of the points that an arc passes through between its ends.
  std::vector<std::size_t> arc_middles{};

  /// Continues it through the points, in straight lines or in arcs through each three.
  void append(std::span<const Point> more, bool is_circular);
};

/// It is the same as a Shape, with curves for its lines and rings.
struct CurvedShape {
  std::vector<Point> points{};
  std::vector<Curve> lines{};
  std::vector<std::vector<Curve>> polygons{};
};

/// Returns a shape in which each arc is enclosed by chords and tangents. A polygon takes the bound that lies
/// within its true area, and the other bound becomes a line. Throws std::length_error if the fine
/// drawing would pass `max_vertices`.
/// `curves` gets the position of each line that is the first bound of two.
Shape drawn(const CurvedShape& shape, Drawing drawing = Drawing::fine,
            std::vector<std::size_t>* curves = nullptr);

/// Returns a curve as the engines take it. Its points must be in range.
Path path_of(const Curve& curve);
CurvedPolygon paths_of(std::span<const Curve> rings);

/// Returns nothing unless each part is a line or a polygon that runs once round one circle. Its arcs must
/// have one centre but for the rounding of their points.
std::vector<WholeCircle> as_whole_circles(const CurvedShape& shape);

}  // namespace sepcircle
