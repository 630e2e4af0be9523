/// A stereographic map of the Earth about one place, in metres there. It keeps angles, and keeps circles as
/// circles on the sphere, but moves their centres and changes which is largest.
#pragma once

#include "globe/earth.h"

namespace sepcircle {

/// A circle on the ellipsoid, as nearly as a chart can tell.
struct Cap {
  Point center;
  double radius = 0;
};

class Chart {
 public:
  /// A circle of radius r at distance d from the middle comes out with its centre off by about r^2 d / (4
  /// R^2), and a geodesic of length l bows by l^2 d / (16 R^2). Within these limits on the Earth, with l <= d
  /// / 4, both are under 0.1 mm, so a local chart's planar answers stand.
  static constexpr double true_reach = 6600;
  static constexpr double true_radius = 1500;

  enum class Extent : std::uint8_t { local, global };

  Chart(const Earth& earth, const Point& middle, Extent extent);

  [[nodiscard]] const Point& middle() const { return middle_; }
  [[nodiscard]] const Direction& up() const { return up_; }

  [[nodiscard]] Point project(const Direction& direction) const;
  [[nodiscard]] Point project(const Point& place) const { return project(earth_->to_sphere(place)); }
  [[nodiscard]] std::vector<Point> project(std::span<const Point> places) const;
  [[nodiscard]] Direction lift(const Point& point) const;
  [[nodiscard]] Point unproject(const Point& point) const { return earth_->from_sphere(lift(point)); }

  /// Units of the chart for each metre at a point.
  [[nodiscard]] double stretch_at(const Point& point) const {
    return 1 + (point.x * point.x + point.y * point.y) / (4 * scale_ * scale_);
  }

  /// For a local chart: the same solution in degrees and metres.
  void unproject(Solution& solution) const;

  /// For a global chart: the circle on the sphere.
  [[nodiscard]] Cap to_cap(const Circle& circle) const;

 private:
  const Earth* earth_;
  Point middle_;
  Direction up_;
  Direction east_;
  Direction north_;
  double scale_;
  /// The sphere's scale drifts with latitude. On a local chart z / (1 + i tilt z) cancels that to first
  /// order.
  double tilt_ = 0;
};

}  // namespace sepcircle
