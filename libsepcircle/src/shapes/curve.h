/// Geometry with circular arcs as files have it, and its exact and its drawn forms.
#pragma once

#include <optional>
#include <span>

#include "geometry/arc_drawing.h"
#include "sepcircle/shape.h"

namespace sepcircle {

struct Curve {
  std::vector<Point> points{};
  /// The positions, in ascending order, of the points that an arc passes through between its ends.
  std::vector<std::size_t> arc_middles{};

  /// Continues it through the points, in straight lines or in arcs through each three.
  void append(std::span<const Point> more, bool is_circular);
};

/// A Shape with curves for its lines and rings.
struct CurvedShape {
  std::vector<Point> points{};
  std::vector<Curve> lines{};
  std::vector<std::vector<Curve>> polygons{};
};

/// Where a drawing has put the two bounds of each curve that has arcs.
struct DrawnCurves {
  std::vector<std::size_t>
      lines;  ///< The position of a line's first bound. The next line is its other bound.
  /// The positions of a polygon and of its ring. The other bounds of these rings are the shape's last lines.
  std::vector<std::array<std::size_t, 2>> rings;
};

/// Returns a shape in which each arc is enclosed by chords and tangents. A polygon takes the bound that lies
/// within its true area, and the other bound becomes a line. Throws std::length_error if the fine
/// drawing would pass `max_vertices`.
Shape drawn(const CurvedShape& shape, Drawing drawing = Drawing::fine, DrawnCurves* curves = nullptr);

/// Returns a shape in which each arc is the chords of its fine drawing. They are the same whichever way it
/// runs, so shapes that share an arc still adjoin. Throws as `drawn` does.
Shape as_chords(const CurvedShape& shape);

/// Returns a curve as the engines take it. Its points must be in range.
Path path_of(const Curve& curve);
CurvedPolygon paths_of(std::span<const Curve> rings);

/// Returns nothing unless each part is a line or a polygon that runs once round one circle. Its arcs must
/// have one centre but for the rounding of their points.
std::vector<WholeCircle> as_whole_circles(const CurvedShape& shape);

/// Does the same as `as_whole_circles`, but returns nothing if the radii differ.
std::vector<WholeCircle> as_equal_circles(const CurvedShape& shape);

}  // namespace sepcircle
