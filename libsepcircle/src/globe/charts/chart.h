/// A stereographic map of the Earth about one location, in metres there. It keeps angles, and keeps circles
/// as circles on the sphere, but moves their centres and changes which is largest.
#pragma once

#include "globe/geodesy/geodesic.h"

namespace sepcircle::globe {

class Chart {
 public:
  /// Within these limits on the Earth, a local chart's planar answers stand. At a distance d from the middle,
  /// its scale is 1 + d^2 / (4 a^2), or 1 + 2.7e-7 at `max_reach`, so:
  /// - a circle of radius r stays a circle to within e^2 r^3 / a^2: under a micrometre;
  /// - a geodesic of length l sags by l^2 d / (16 a^2): 3 micrometres for `max_step`;
  /// - a circle that keeps within the reach has its centre off by r^2 d / (4 a^2), and its radius misjudged
  ///   against another's by r d^2 / (4 a^2): under 0.1 mm and 0.3 mm;
  /// - clearances and margins, which are drawn unscaled, are off by 0.08 mm at `max_offset`.
  static constexpr double max_reach = 6600;
  static constexpr double max_radius = 1500;
  static constexpr double max_step = 500;
  static constexpr double max_offset = 300;

  /// Returns whether a clearance or margin is drawn as truly as that, where obstacles come within `reach` of
  /// the middle.
  static bool is_accurate_for_offset(const Earth& earth, double offset, double reach) {
    return offset <= earth.in_proportion(max_offset) ||
           offset * std::pow(reach + offset, 2) <=
               earth.in_proportion(max_offset) * std::pow(earth.in_proportion(max_reach), 2);
  }

  /// The errors above grow no faster than r d^2, so smaller circles are as true on a wider chart. The limit
  /// on the reach keeps the terms of higher order under a thousandth of those.
  static bool is_accurate_for_radius(const Earth& earth, double radius, double reach) {
    return radius <= earth.in_proportion(max_radius) && reach <= earth.radius() / 32 &&
           radius * reach * reach <=
               earth.in_proportion(max_radius) * std::pow(earth.in_proportion(max_reach), 2);
  }

  /// Returns the longest geodesic that sags no more within this reach than `max_step` does within
  /// `max_reach`.
  static double step_within(const Earth& earth, double reach) {
    return earth.in_proportion(max_step) * std::sqrt(std::min(earth.in_proportion(max_reach) / reach, 1.0));
  }

  enum class Extent : std::uint8_t { local, global };

  Chart(const Earth& earth, const Point& middle, Extent extent);

  [[nodiscard]] const Point& middle() const { return middle_; }
  [[nodiscard]] const Vector3& up() const { return up_; }
  /// Returns a step in the plane that touches the sphere at the middle.
  [[nodiscard]] Vector3 across(double east, double north) const { return east_ * east + north_ * north; }

  [[nodiscard]] Point project(const Vector3& direction) const;
  [[nodiscard]] Point project(const Point& location) const { return project(earth_->to_sphere(location)); }
  [[nodiscard]] Point project(const Location& location) const { return project(earth_->to_sphere(location)); }
  [[nodiscard]] std::vector<Point> project(std::span<const Point> locations) const;
  [[nodiscard]] Vector3 lift(const Point& point) const;
  [[nodiscard]] Point unproject(const Point& point) const { return earth_->from_sphere(lift(point)); }

  /// Returns the number of the chart's units in a metre, at a point of the chart.
  [[nodiscard]] double stretch_at(const Point& point) const {
    return 1 + (point.x * point.x + point.y * point.y) / (4 * scale_ * scale_);
  }

  /// Appends the geodesic as segments with chords of at most `step`, but only those that come within `reach`
  /// of a position, clearance included.
  void draw(const Geodesic& geodesic, const Vector3& position, double reach, double step,
            std::vector<Segment>& segments) const;

  /// Converts a solution on a local chart to degrees and metres.
  void unproject(Solution& solution) const;

 private:
  const Earth* earth_;
  Point middle_;
  Vector3 up_;
  Vector3 east_;
  Vector3 north_;
  double scale_;
  /// The sphere's scale drifts with latitude. On a local chart z / (1 + i tilt z) cancels that to first
  /// order.
  double tilt_ = 0;
};

}  // namespace sepcircle::globe
