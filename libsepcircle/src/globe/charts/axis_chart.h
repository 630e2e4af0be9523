/// Walls on a chart, for tracing their axis.
#pragma once

#include "axis/in_plane.h"
#include "globe/charts/chart_metric.h"

namespace sepcircle::globe {

class AxisChart final : public ChartMetric {
 public:
  /// No wall will be drawn further off than `max_sag`. The Earth and the geodesics must outlive the chart.
  AxisChart(const Earth& earth, const Point& middle, std::span<const Geodesic> geodesics, double own_inset,
            double max_sag);

  /// Appends the walls for some geodesics. `index` must be given those first, in that order.
  void draw(std::size_t first, std::size_t end, std::vector<Segment>& walls);
  /// Adds the errors of the walls that stand for arcs, after all have been drawn.
  void note_drawn(const axis::DrawnWalls& drawn);

  /// Removes the twigs that run to corners which only the drawing has made.
  void drop_false_twigs(Graph& graph) const;

 private:
  [[nodiscard]] std::optional<Geodesic> geodesic_at(std::uint32_t slot) const override;
  [[nodiscard]] std::vector<std::uint32_t> rivals_of(const EmptyCircle& circle, double error) const override;
  void draw(const Geodesic& geodesic, const Point& a, const Point& b, std::vector<Segment>& walls);
  void choose_longitudes();
  void add_error(std::size_t wall, double error);

  std::span<const Geodesic> geodesics_;
  double max_sag_;
  std::vector<std::uint32_t> sources_;  // For each wall it has the position of its geodesic.
};

}  // namespace sepcircle::globe
