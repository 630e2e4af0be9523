/// The way from the circles on a chart back to the globe.
///
/// The chart keeps the circles of the conformal sphere, so it has that sphere's diagram. The ellipsoid's
/// scale changes by under e^2 / (2 a) for each metre, which moves the centre of a circle by under e^2 r^2 /
/// (4 a): a sixth of a per cent of the radius for each radian of it. Where more is asked, true distances mend
/// that.
#pragma once

#include "diagram/metric.h"
#include "globe/charts/chart.h"

namespace sepcircle::globe {

/// Returns how far off a wall may be drawn: no further than is wanted, nor than a millimetre and 1e-7 of the
/// chart's reach.
inline double max_sag_within(const Earth& earth, double reach, double wanted) {
  return std::clamp(wanted, earth.in_proportion(1e-4), earth.in_proportion(1e-3) + 1e-7 * reach);
}

class ChartMetric : public Metric {
 public:
  /// The Earth must outlive the metric.
  ChartMetric(const Earth& earth, const Point& middle, double own_inset);

  /// The walls must outlive their use.
  void index(const SegmentSet& walls) { walls_ = &walls; }

  [[nodiscard]] const Chart& chart() const { return chart_; }
  /// Returns how sharply, at most, a straight line at a point of the chart bends on the globe.
  [[nodiscard]] double bend_at(const Point& point) const;

  [[nodiscard]] Place place_of(const EmptyCircle& circle) const override;
  [[nodiscard]] Point point_of(const Point& location) const override { return chart_.project(location); }
  [[nodiscard]] double inset_at(const Point& point) const override;
  void settle(Place& place, const EmptyCircle& circle, std::span<const std::uint32_t> slots,
              double tolerance) const override;
  [[nodiscard]] double stray(const Point& from, const Point& via, const Point& to) const override;
  void unwrap(std::span<Point> line) const override;

 protected:
  /// Returns the geodesic that a wall stands for, if there is one. Its source tells it from the others.
  [[nodiscard]] virtual std::optional<Geodesic> geodesic_at(std::uint32_t slot) const = 0;

  /// Returns the slots of walls that may truly be nearer than those which a circle touches, given its error.
  /// The true junction then lies short of the chart's, and a place that has passed it goes back there.
  [[nodiscard]] virtual std::vector<std::uint32_t> rivals_of(const EmptyCircle& circle,
                                                             double error) const = 0;

  const Earth& earth_;
  Chart chart_;
  double scale_;
  double middle_longitude_ = 0;  // Longitudes are given within half a turn of this.
  const SegmentSet* walls_ = nullptr;

 private:
  [[nodiscard]] double error_among(std::span<const std::uint32_t> slots) const;
  /// Moves a place to where the geodesics are equally far.
  void equalise(Place& place, std::span<const Geodesic> geodesics) const;
};

}  // namespace sepcircle::globe
