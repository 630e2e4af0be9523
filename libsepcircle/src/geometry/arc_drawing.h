/// Arcs in plain doubles: their size, and the straight lines that stand for them.
#pragma once

#include <numbers>

#include "geometry/bounding_shapes.h"

namespace sepcircle {

/// Returns an upper bound on an arc's distance from its chord.
double sagitta_of(const Site& arc);

/// Returns a box that holds an arc with its clearance.
Box bounds_of_arc(const Site& arc);

/// Two lines with a curve between them.
struct CurveBounds {
  std::vector<Point> left;
  std::vector<Point> right;

  /// Continues both to a point of the curve.
  void extend(const Point& point);
};

enum class Drawing : std::uint8_t {
  fine,    ///< Chords and tangents within 1e-5 of the radius.
  apart,   ///< The same, with the tangents just clear of the chords' ends. Rounding would make those cross.
  coarse,  ///< A few lines that have both of those drawings between them.
};

struct CircularArc {
  Point start;
  Point spoke;       ///< The step from the centre to the start.
  double sweep = 0;  ///< The angle, which is positive if the arc turns left.

  static CircularArc of(const Site& arc);

  [[nodiscard]] int steps(Drawing drawing) const;
  /// Returns an upper bound on the distance between the arc and its drawing.
  [[nodiscard]] double error_of(Drawing drawing) const;
  /// Returns the point at an angle from the start, moved outwards by a fraction of the radius.
  [[nodiscard]] Point at(double angle, double outwards) const;
  /// Adds the vertices between the ends.
  void draw(CurveBounds& bounds, Drawing drawing) const;
};

/// Adds the segments that stand for an arc, as far as they may meet a box. They are the same whichever way
/// the arc runs.
void draw_arc(const Site& arc, FeatureId feature, Drawing drawing, const Box& box,
              std::vector<Segment>& segments);

/// Adds fewer segments, whose clearances cover the arc and its fine drawings. They reach about `max_error`
/// too far on its convex side, and twice that on the other.
void cover_arc(const Site& arc, FeatureId feature, double max_error, std::vector<Segment>& segments);

}  // namespace sepcircle
