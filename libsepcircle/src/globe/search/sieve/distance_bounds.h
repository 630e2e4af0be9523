/// Quick bounds on how an element looks from a disk of centres.
#pragma once

#include "globe/search/sieve/elements.h"

namespace sepcircle::globe {

struct CenterDisk {
  Vector3 middle;
  double radius = 0;
};

struct Glance {
  const Element* element = nullptr;
  double distance = 0;
  double room = infinity;  ///< The distance less the clearance.
  Vector2 direction{};     ///< Towards it.
  /// Where it touches a circle, its room is no less than the tangent to `room` less `error`, and no more than
  /// that tangent plus `error` and `bend`.
  double error = 0;
  double bend = 0;
  double rise = infinity;  ///< Like `bend`, but for anywhere. Infinite if it is not known.
  double turn = 0;         ///< How far the direction may differ where it touches a circle, in radians.
  /// Then an edge may be seen from behind: its direction reversed, and `bend` void.
  bool is_crossed = false;
};

class Glancer {
 public:
  /// In units of b. The bounds hold up to here, and so two contacts are under a quarter turn away in sum.
  static constexpr double most_reach = 0.75;

  /// No centre in the disk has a contact that is further than `reach` less the disk's radius.
  Glancer(const Earth& earth, const CenterDisk& disk, double reach)
      : earth_{earth}, middle_{disk.middle}, radius_{disk.radius}, reach_{reach}, noise_{earth.noise()} {
    const double curvature = 1 / (earth.polar_radius() * earth.polar_radius());
    twist_ = earth.eccentricity_squared() * curvature;
    // The way to a line turns by tan(d / b) / b for each metre, and tan x < 1.25 x within the most reach.
    line_turn_ = 1.25 * radius_ * reach * curvature;
    const Vector3 up = earth.up_at(middle_);
    x_ = unit(std::abs(up.z) < 0.5 ? Vector3{-up.y, up.x, 0} : Vector3{up.z, 0, -up.x});
    y_ = cross(up, x_);
  }

  [[nodiscard]] Vector2 flattened(const Vector3& step) const { return {dot(step, x_), dot(step, y_)}; }

  /// Nothing if the element can touch no empty circle that is centred in the disk.
  ///
  /// For a span s that covers the reach and an edge's length, let t = e^2 s^2 / b^2.
  /// - The vertical plane through a place is off its geodesic by under t / 4 radians, and so is the plane
  ///   of an edge (see rough_sight).
  /// - A chord c is that of an arc with a radius between b^2 / a and a^2 / b. These differ by 1.5 e^2, and
  ///   the radius enters the length through c^3 / (24 b^2). So the length is off by t s / 8 to leading order.
  /// - The distance from an edge's plane is half the chord to the mirror image, so four times that.
  ///
  /// Twice each covers the further terms; tests/globe/bounds_test.cpp measures them. The bounds over the disk
  /// are those of site_bounds.cpp.
  [[nodiscard]] std::optional<Glance> at(const Element& element) const {
    const Vector3 away = middle_ - element.origin;
    const double ahead = std::min(dot(away, element.ahead[0]), dot(away, element.ahead[1]) + element.shift);
    const double span = reach_ + element.length;
    const double twist = twist_ * span * span;
    const double doubt = (twist + element.blur) * span + noise_;
    if (ahead < -radius_ - doubt) return std::nullopt;

    Glance seen = element.is_line() ? at_line(element, away, twist) : at_spot(element, away, twist);
    seen.room = seen.distance - element.clearance;
    seen.error += twist * radius_ + 2 * noise_;
    seen.is_crossed = element.is_line() && seen.distance <= radius_ + seen.error;
    const bool has_foot = !element.is_line() || ahead > doubt;
    if (has_foot && seen.distance <= reach_) seen.rise = rise_at(seen.distance);
    return seen;
  }

  /// Whether `far` can touch no circle in the disk that `near` is not within.
  [[nodiscard]] bool is_nearer(const Glance& near, const Glance& far) const {
    const double lead = far.room - near.room - near.error - far.error;
    if (near.rise == infinity || lead <= 0) return false;
    const Vector2 apart = (far.direction - near.direction) * radius_;
    const double beyond = lead - near.rise;
    return lead > 2 * radius_ || (beyond > 0 && beyond * beyond > dot(apart, apart));
  }

 private:
  /// Of the distance to a point. A slope of 1 bounds it by twice the radius.
  [[nodiscard]] double rise_at(double distance) const {
    return radius_ * radius_ / (2 * std::max(distance, radius_ / 4));
  }

  [[nodiscard]] Glance at_line(const Element& edge, const Vector3& away, double twist) const {
    const double offset = dot(away, edge.left);
    return {.element = &edge,
            .distance = earth_.least_distance(2 * std::abs(offset)) / 2,
            .direction = unit(flattened(edge.left)) * (offset > 0 ? -1 : 1),
            .error = twist * (reach_ + edge.length) + edge.blur * (edge.length + 3 * radius_) +
                     line_turn_ * radius_,
            .turn = twist + edge.blur + line_turn_};
  }

  /// A vertex, or an edge so short that its origin stands for it.
  [[nodiscard]] Glance at_spot(const Element& spot, const Vector3& away, double twist) const {
    const double size = spot.is_edge() ? spot.length : 0;
    const double wander = radius_ + size + noise_;
    const double distance = earth_.least_distance(length(away));
    return {.element = &spot,
            .distance = distance,
            .direction = -unit(flattened(away)),
            .error = twist * reach_ / 4 + size,
            .bend = rise_at(distance),
            .turn = twist + wander / std::max(distance - wander, wander / 4)};
  }

  const Earth& earth_;
  Vector3 middle_;
  double radius_;
  double reach_;
  double noise_;
  double twist_;      // e^2 / b^2.
  double line_turn_;  // Within the disk.
  Vector3 x_;
  Vector3 y_;
};

}  // namespace sepcircle::globe
