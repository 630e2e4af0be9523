/// Where the circles of a diagram really lie. The diagram is traced in a plane, which may be a chart of the
/// globe.
#pragma once

#include "diagram/edge_curve.h"

namespace sepcircle {

struct Place {
  Point location;  ///< The centre, in the caller's coordinates.
  std::array<double, 3>
      position{};  ///< The centre in space, where short chords are as long as the way on the ground.
  double radius = 0;
};

inline double chord_between(const Place& a, const Place& b) {
  const Point step{a.position[0] - b.position[0], a.position[1] - b.position[1]};
  const double rise = a.position[2] - b.position[2];
  return std::sqrt(dot(step, step) + rise * rise);
}

/// Returns a length under which two places differ only by the rounding of their coordinates.
inline double rounding_at(const Place& place) {
  return rounding * (std::abs(place.position[0]) + std::abs(place.position[1]) + std::abs(place.position[2]) +
                     place.radius);
}

/// The base class is the plane itself.
class Metric {
 public:
  explicit Metric(double own_inset) : inset{own_inset} {}
  Metric(const Metric&) = delete;
  Metric& operator=(const Metric&) = delete;
  virtual ~Metric() = default;

  [[nodiscard]] virtual Place place_of(const EmptyCircle& circle) const {
    return {circle.center, {circle.center.x, circle.center.y, 0}, std::max(circle.radius - inset, 0.0)};
  }

  /// Returns the point of the traced plane for a location in the caller's coordinates.
  [[nodiscard]] virtual Point point_of(const Point& location) const { return location; }
  /// Returns the length that the inset has at a point of the traced plane.
  [[nodiscard]] virtual double inset_at(const Point& /*point*/) const { return inset; }

  /// Moves a circle's place to within `tolerance` of where it truly touches the walls at these slots.
  virtual void settle(Place& /*place*/, const EmptyCircle& /*circle*/,
                      std::span<const std::uint32_t> /*slots*/, double /*tolerance*/) const {}

  /// Returns how far a location is from the straight line, in the caller's coordinates, between two others.
  [[nodiscard]] virtual double stray(const Point& from, const Point& via, const Point& to) const {
    return length_of(nearest_to_zero(from - via, to - via));
  }

  [[nodiscard]] bool is_flat() const { return max_error == 0; }

  /// Makes a line run on across the map's cut, where it would leap back.
  virtual void unwrap(std::span<Point> /*line*/) const {}

  /// The clearance that all walls have beyond their own. A place's radius is what that leaves of its
  /// circle's.
  const double inset;
  /// Radii that differ by no more than this may be equal. It is 0 only in the plane, where slopes are exact.
  double max_error = 0;
  /// What each wall adds to that error nearby, by the wall's number: for being a chord of an arc, or for a
  /// clearance that a chart has stretched. Walls past the last add nothing.
  std::vector<double> wall_errors;
  /// A straight line that is no longer than this is as long as its chord.
  double straight_up_to = infinity;
};

}  // namespace sepcircle
