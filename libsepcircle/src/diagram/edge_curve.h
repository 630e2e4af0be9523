/// The circles along one edge of the axis, in doubles. They are only measured and drawn.
#pragma once

#include "diagram/graph.h"
#include "geometry/bounding_shapes.h"

namespace sepcircle {

/// The curve of an edge is a straight line, or part of a parabola or a hyperbola that does not pass its apex.
class EdgeCurve {
 public:
  /// Makes a straight curve, along which the centre and the radius change steadily.
  EdgeCurve(const EmptyCircle& from, const EmptyCircle& to) : from_{from}, to_{to} {}
  EdgeCurve(const EmptyCircle& from, const EmptyCircle& to, const Site& one, const Site& other);

  /// The fraction goes from 0 to 1, but is not one of the length unless the curve is straight.
  [[nodiscard]] EmptyCircle at(double fraction) const;
  [[nodiscard]] bool is_straight() const { return bend_ == Point{}; }
  [[nodiscard]] bool is_steady() const { return is_straight() && swell_ == 0; }

 private:
  void set_parabola(const Site& point, const Site& line);
  void set_hyperbola(const Site& one, const Site& other);
  [[nodiscard]] double rise_at(double parameter) const;

  EmptyCircle from_;
  EmptyCircle to_;
  // A circle differs from the steady one by `bend_` and `swell_`, times how far `rise_at` is from its own
  // chord.
  Point bend_;
  double swell_ = 0;
  std::array<double, 2> parameters_{};
  std::array<double, 2> rises_{};
  bool is_hyperbola_ = false;
};

/// Returns the smallest circle that touches two sites, of which one is a point.
EmptyCircle narrowest_between(const Site& one, const Site& other);

Point contact_with(const EmptyCircle& circle, const Site& site);

inline double length_of(const Point& step) { return std::sqrt(dot(step, step)); }

inline Point moved_by(const Point& from, const Point& step, double factor) {
  return {from.x + factor * step.x, from.y + factor * step.y};
}

}  // namespace sepcircle
