/// Lines that have circular arcs in them, and the straight lines that stand for those.
#pragma once

#include <optional>
#include <span>

#include "sepcircle/types.h"

namespace sepcircle {

struct Curve {
  std::vector<Point> points{};
  /// These are the positions, in ascending order, of the points that an arc passes through between its ends.
  std::vector<std::size_t> arc_middles{};

  /// Continues it through the points, in straight lines or in arcs through each three.
  void append(std::span<const Point> more, bool is_circular);
};

/// Two lines with a curve between them. They are the same where it is straight, and a curve with no arcs has
/// only the left one.
struct CurveBounds {
  std::vector<Point> left;
  std::vector<Point> right;
};

/// Returns the chords and the tangents of the arcs, each within 1e-5 of the radius.
CurveBounds bounds_of(Curve curve);
/// Returns at least the number of vertices that `bounds_of` adds.
std::size_t vertices_added_to(const Curve& curve);

/// A curve that runs once round one circle.
struct WholeCircle {
  Point center;
  double radius = 0;
  Curve curve;
  bool is_area = false;  ///< Whether it is a polygon with no holes, and not a line.
};

/// Returns nothing unless the curve is closed, and its arcs have one centre but for the rounding of their
/// points.
std::optional<WholeCircle> as_whole_circle(const Curve& curve);

}  // namespace sepcircle
