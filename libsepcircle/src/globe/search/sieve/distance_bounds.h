/// Quick bounds on how an element looks from a disk of centres.
#pragma once

#include "globe/search/sieve/elements.h"

namespace sepcircle::globe {

struct CenterDisk {
  Vector3 middle;
  double radius = 0;
};

struct DistanceBounds {
  const Element* element = nullptr;
  double distance = 0;
  double radius = infinity;  ///< The distance less the element's clearance.
  Vector2 direction{};       ///< The direction from the disk's middle towards the element.
  /// Wherever the element touches a circle, its distance less its clearance is at least the tangent to
  /// `radius` less `error`, and at most that tangent plus `error` and `bend`.
  double error = 0;
  double bend = 0;
  /// A term like `bend` that holds for every centre in the disk, or infinity if none is known.
  double convex_term = infinity;
  double turn = 0;  ///< How far the direction may differ where it touches a circle, in radians.
  /// Whether an edge may cross the disk. It may then be seen from behind, with its direction reversed, and
  /// `bend` does not apply.
  bool is_crossed = false;
};

class DistanceBounder {
 public:
  /// The bounds hold up to this distance, in units of b. So the distances to two contacts add up to under a
  /// quarter turn.
  static constexpr double max_reach = 0.75;

  /// No centre in the disk has a contact that is further than `reach` less the disk's radius.
  DistanceBounder(const Earth& earth, const CenterDisk& disk, double reach)
      : earth_{earth},
        middle_{disk.middle},
        radius_{disk.radius},
        reach_{reach},
        roundoff_{earth.roundoff()} {
    const double curvature = 1 / (earth.polar_radius() * earth.polar_radius());
    twist_ = earth.eccentricity_squared() * curvature;
    // The way to a line turns by tan(d / b) / b for each metre, and tan x < 1.25 x within the most reach.
    line_turn_ = 1.25 * radius_ * reach * curvature;
    const Vector3 up = earth.up_at(middle_);
    x_ = unit(std::abs(up.z) < 0.5 ? Vector3{-up.y, up.x, 0} : Vector3{up.z, 0, -up.x});
    y_ = cross(up, x_);
  }

  [[nodiscard]] Vector2 flattened(const Vector3& step) const { return {dot(step, x_), dot(step, y_)}; }

  /// Returns the bounds for an element, or nothing if the element can touch no empty circle that is centred
  /// in the disk.
  ///
  /// For a span s that covers the reach and an edge's length, let t = e^2 s^2 / b^2.
  /// - The vertical plane through a location is off its geodesic by under t / 4 radians, and so is the plane
  ///   of an edge (see rough_closest_point).
  /// - A chord c is that of an arc with a radius between b^2 / a and a^2 / b. These differ by 1.5 e^2, and
  ///   the radius enters the length through c^3 / (24 b^2). So the length is off by t s / 8 to leading order.
  /// - The distance from an edge's plane is half the chord to the mirror image, so four times that.
  ///
  /// Only those leading terms are derived. Each is doubled to allow for the rest, which is not proven:
  /// tests/globe/bounds_test.cpp measures the result against true distances. The bounds over the disk are
  /// those of site_bounds.cpp.
  [[nodiscard]] std::optional<DistanceBounds> at(const Element& element) const {
    const Vector3 away = middle_ - element.origin;
    const double ahead = std::min(dot(away, element.ahead[0]), dot(away, element.ahead[1]) + element.shift);
    const double span = reach_ + element.length;
    const double twist = twist_ * span * span;
    const double max_error = (twist + element.direction_error) * span + roundoff_;
    if (ahead < -radius_ - max_error) return std::nullopt;

    DistanceBounds bounds =
        element.is_line() ? at_line(element, away, twist) : at_point(element, away, twist);
    bounds.radius = bounds.distance - element.clearance;
    bounds.error += twist * radius_ + 2 * roundoff_;
    bounds.is_crossed = element.is_line() && bounds.distance <= radius_ + bounds.error;
    const bool has_foot = !element.is_line() || ahead > max_error;
    if (has_foot && bounds.distance <= reach_) bounds.convex_term = convex_term_at(bounds.distance);
    return bounds;
  }

  /// Returns whether `far` can touch no circle in the disk that `near` is not within.
  [[nodiscard]] bool is_nearer(const DistanceBounds& near, const DistanceBounds& far) const {
    const double difference = far.radius - near.radius - near.error - far.error;
    if (near.convex_term == infinity || difference <= 0) return false;
    const Vector2 apart = (far.direction - near.direction) * radius_;
    const double beyond = difference - near.convex_term;
    return difference > 2 * radius_ || (beyond > 0 && beyond * beyond > dot(apart, apart));
  }

 private:
  /// Returns how far the distance to a point can rise above its tangent within the disk. As its slope is 1,
  /// that is at most twice the radius.
  [[nodiscard]] double convex_term_at(double distance) const {
    return radius_ * radius_ / (2 * std::max(distance, radius_ / 4));
  }

  [[nodiscard]] DistanceBounds at_line(const Element& edge, const Vector3& away, double twist) const {
    const double offset = dot(away, edge.left);
    return {.element = &edge,
            .distance = earth_.min_distance(2 * std::abs(offset)) / 2,
            .direction = unit(flattened(edge.left)) * (offset > 0 ? -1 : 1),
            .error = twist * (reach_ + edge.length) + edge.direction_error * (edge.length + 3 * radius_) +
                     line_turn_ * radius_,
            .turn = twist + edge.direction_error + line_turn_};
  }

  /// Returns the bounds for a vertex, or for an edge so short that its origin stands for it.
  [[nodiscard]] DistanceBounds at_point(const Element& point, const Vector3& away, double twist) const {
    const double size = point.is_edge() ? point.length : 0;
    const double max_offset = radius_ + size + roundoff_;
    const double distance = earth_.min_distance(length(away));
    return {.element = &point,
            .distance = distance,
            .direction = -unit(flattened(away)),
            .error = twist * reach_ / 4 + size,
            .bend = convex_term_at(distance),
            .turn = twist + max_offset / std::max(distance - max_offset, max_offset / 4)};
  }

  const Earth& earth_;
  Vector3 middle_;
  double radius_;
  double reach_;
  double roundoff_;
  double twist_;      // The ratio e^2 / b^2.
  double line_turn_;  // A bound on the change in the direction to a line within the disk.
  Vector3 x_;
  Vector3 y_;
};

}  // namespace sepcircle::globe
