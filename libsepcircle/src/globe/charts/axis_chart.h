/// Walls on a chart for tracing their axis, and the way from its circles back to the globe.
///
/// The chart keeps the circles of the conformal sphere, so it has that sphere's axis. The ellipsoid's scale
/// changes by under e^2 / (2 a) for each metre, which moves the centre of a circle by under e^2 r^2 / (4 a):
/// a sixth of a per cent of the radius for each radian of it. Where more is asked, true distances mend that.
#pragma once

#include "axis/in_plane.h"
#include "globe/charts/chart.h"

namespace sepcircle::globe {

class AxisChart final : public axis::Metric {
 public:
  /// No wall will be drawn further off than `max_sag`, nor than a millimetre and 1e-7 of the chart's reach.
  /// The Earth and the geodesics must outlive the chart.
  AxisChart(const Earth& earth, const Point& middle, std::span<const Geodesic> geodesics, double own_inset,
            double max_sag);

  /// Appends the walls for some geodesics. `index` must be given those first, in that order.
  void draw(std::size_t first, std::size_t end, std::vector<Segment>& walls);
  /// Adds the errors of the walls that stand for arcs, after all have been drawn.
  void note_drawn(const axis::DrawnWalls& drawn);
  /// The walls must outlive the chart.
  void index(const SegmentSet& walls) { walls_ = &walls; }

  /// Removes the twigs that run to corners which only the drawing has made.
  void drop_false_twigs(Graph& graph) const;

  [[nodiscard]] const Chart& chart() const { return chart_; }
  [[nodiscard]] axis::Place place_of(const EmptyCircle& circle) const override;
  [[nodiscard]] Point point_of(const Point& location) const override { return chart_.project(location); }
  [[nodiscard]] double inset_at(const Point& point) const override;
  void settle(axis::Place& place, const EmptyCircle& circle, std::span<const std::uint32_t> slots,
              double tolerance) const override;
  [[nodiscard]] double stray(const Point& from, const Point& via, const Point& to) const override;
  void unwrap(std::span<Point> line) const override;

 private:
  /// Returns how sharply, at most, a straight line at a point of the chart bends on the globe.
  [[nodiscard]] double bend_at(const Point& point) const;
  void draw(const Geodesic& geodesic, const Point& a, const Point& b, std::vector<Segment>& walls);
  void choose_longitudes();
  void add_error(std::size_t wall, double error);
  [[nodiscard]] double error_among(std::span<const std::uint32_t> slots) const;
  /// Moves a place to where the geodesics at these positions are equally far.
  void equalise(axis::Place& place, std::span<const std::uint32_t> sources) const;

  const Earth& earth_;
  Chart chart_;
  double scale_;
  std::span<const Geodesic> geodesics_;
  double max_sag_;
  double middle_longitude_ = 0;         // Longitudes are given within half a turn of this.
  std::vector<std::uint32_t> sources_;  // For each wall it has the position of its geodesic.
  const SegmentSet* walls_ = nullptr;
};

}  // namespace sepcircle::globe
