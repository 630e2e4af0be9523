/// Bounding shapes in plain doubles that rule out boxes and segments cheaply. They may keep too much, never
/// too little.
///
/// Every test takes differences from a nearby origin and then at most eight rounded operations on them, so
/// its error is under 16 * 2^-53 of the magnitudes involved. `rounding` is twice that.
#pragma once

#include <array>

#include "geometry/box.h"
#include "geometry/disk.h"

namespace sepcircle {

inline constexpr double rounding = 0x1p-48;

inline Point operator-(const Point& a, const Point& b) { return {a.x - b.x, a.y - b.y}; }
inline double dot(const Point& a, const Point& b) { return a.x * b.x + a.y * b.y; }
inline double cross(const Point& a, const Point& b) { return a.x * b.y - a.y * b.x; }
inline double norm1(const Point& a) { return std::abs(a.x) + std::abs(a.y); }

/// Returns the point of a segment that is nearest to (0, 0). An error in the parameter moves it along the
/// segment by a few roundings of |a|, and a segment too short to square is within `underflow_bound` of a.
inline Point nearest_to_zero(const Point& a, const Point& b) {
  const Point along = b - a;
  const double fraction =
      positive_part(std::min(-dot(a, along), dot(along, along))) / (dot(along, along) + 0x1p-1020);
  return {a.x + fraction * along.x, a.y + fraction * along.y};
}

/// The points p with normal . (p - origin) >= level, for an origin that the owner knows.
struct Halfspace {
  Point normal;
  double level = 0;
  double normal_error = 0;  ///< The error of either part of the normal, with rounding.

  [[nodiscard]] bool misses(const Point& step, double reach) const {
    return dot(normal, step) + reach + normal_error * (norm1(step) + reach) < level;
  }
  [[nodiscard]] bool misses(const Point& low, const Point& high) const {
    const Point corner{normal.x > 0 ? high.x : low.x, normal.y > 0 ? high.y : low.y};
    return dot(normal, corner) + normal_error * (norm1(low) + norm1(high)) < level;
  }
};

/// A shape that covers one closed disk or half-plane.
class BoundingDisk {
 public:
  /// The default shape covers the whole plane.
  BoundingDisk() = default;

  BoundingDisk(const Point& center, double radius) : origin_{center} { set_radius(radius); }

  explicit BoundingDisk(const Disk& disk) : origin_{disk.origin()}, flat_{disk.is_half_plane()} {
    const Coordinates<Interval>& circle = disk.in<Interval>();
    center_ = {circle.center.x.estimate(), circle.center.y.estimate()};
    const double error = circle.center.x.bound() + circle.center.y.bound();
    if (flat_) {
      edge_ = {center_, disk.construction().a.weight * (1 - rounding) - underflow_bound, error + rounding};
    } else {
      set_radius(std::max(circle.radius.estimate(), 0.0) + circle.radius.bound() + error);
    }
  }

  static BoundingDisk round(const Box& box) {
    const Box safe = box.grown(0);
    return {box.center(), std::hypot(safe.width(), safe.height()) / 2 * (1 + rounding)};
  }

  [[nodiscard]] const Box& bounds() const { return bounds_; }

  [[nodiscard]] bool meets(const Box& box) const {
    if (flat_) return !edge_.misses(box.low - origin_, box.high - origin_);
    const Point low = (box.low - origin_) - center_;
    const Point high = (box.high - origin_) - center_;
    const Point offset{positive_part(std::max(low.x, -high.x)), positive_part(std::max(low.y, -high.y))};
    return !(dot(offset, offset) > radius_ * radius_);
  }

  [[nodiscard]] bool meets(const Point& point, double clearance) const {
    if (flat_) return !edge_.misses(point - origin_, clearance);
    const Point offset = (point - origin_) - center_;
    const double reach = radius_ + clearance * (1 + rounding);
    return !(dot(offset, offset) > reach * reach);
  }

  [[nodiscard]] bool meets(const Segment& segment) const {
    if (flat_) return meets(segment.a, segment.clearance) || meets(segment.b, segment.clearance);
    const Point a = (segment.a - origin_) - center_;
    const Point b = (segment.b - origin_) - center_;
    const Point offset = nearest_to_zero(a, b);
    const double reach = radius_ + segment.clearance + rounding * (norm1(a) + norm1(b) + segment.clearance);
    return !(dot(offset, offset) > reach * reach);
  }

 private:
  void set_radius(double radius) {
    radius_ = radius + rounding * (radius + norm1(center_)) + 2 * underflow_bound;
    const Point center{origin_.x + center_.x, origin_.y + center_.y};
    if (radius_ < infinity) bounds_ = Box{center, center}.grown(radius_);
  }

  Point origin_;
  Point center_;
  double radius_ = infinity;
  bool flat_ = false;
  Halfspace edge_;
  Box bounds_ = Box::everything();
};

/// Covers the closed half-plane to the right of a line through two uncertain points, measured from `origin`.
class BoundingSide {
 public:
  /// The default shape covers the whole plane.
  BoundingSide() = default;

  /// For the true normal N and start P, N . p >= N . P on that side. The level allows for the error of both.
  BoundingSide(const Point& origin, const Vector<Interval>& from, const Vector<Interval>& to)
      : origin_{origin} {
    const Point start{from.x.estimate(), from.y.estimate()};
    const Point normal{to.y.estimate() - start.y, start.x - to.x.estimate()};
    const double start_error = from.x.bound() + from.y.bound();
    const double normal_error = start_error + to.x.bound() + to.y.bound() + rounding * norm1(normal);
    normal_size_ = norm1(normal) + 2 * normal_error;
    side_ = {normal,
             dot(normal, start) - normal_error * norm1(start) - normal_size_ * start_error - underflow_bound,
             normal_error};
  }

  [[nodiscard]] bool meets(const Box& box) const {
    return !side_.misses(box.low - origin_, box.high - origin_);
  }
  [[nodiscard]] bool meets(const Point& point, double clearance) const {
    return !side_.misses(point - origin_, clearance * normal_size_);
  }
  [[nodiscard]] bool meets(const Segment& segment) const {
    return meets(segment.a, segment.clearance) || meets(segment.b, segment.clearance);
  }

 private:
  Point origin_;
  Halfspace side_;
  double normal_size_ = 0;  // An upper bound on the true normal's length.
};

/// Covers the convex hull of four uncertain points, measured from `origin`, and all within `margin` of it.
class BoundingQuad {
 public:
  BoundingQuad(const Point& origin, const std::array<Vector<Interval>, 4>& corners, double margin = 0);

  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] bool meets(const Box& box) const;
  [[nodiscard]] bool meets(const Segment& segment) const;

 private:
  /// Returns the side of a line with this normal that just holds the corners. Any normal gives a right
  /// answer.
  [[nodiscard]] Halfspace support(const Point& normal) const;

  Point origin_;
  std::array<Point, 4> corners_;
  double error_ = 0;
  Box bounds_;
};

}  // namespace sepcircle
