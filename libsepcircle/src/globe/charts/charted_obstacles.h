/// The obstacles near one place, drawn on a local chart for the planar engines.
#pragma once

#include "globe/charts/chart.h"
#include "globe/geodesy/arc_tree.h"
#include "plane/plane.h"

namespace sepcircle::globe {

class ChartedObstacles {
 public:
  /// Draws at least what comes within `reach` of the middle, clearances included.
  ChartedObstacles(const Earth& earth, const ArcTree& obstacles, const Point& middle, double reach);

  [[nodiscard]] const Chart& chart() const { return chart_; }
  /// Null if the chart is not true for these obstacles.
  [[nodiscard]] const Plane* plane() const { return plane_ ? &*plane_ : nullptr; }
  [[nodiscard]] double reach() const { return reach_; }
  [[nodiscard]] double most_clearance() const { return most_clearance_; }

  /// A place in doubles can lie between an edge's ends, exactly, on a meridian, or by symmetry on the equator
  /// or at a pole. The chart would move it to one side.
  [[nodiscard]] bool may_lie_along_obstacle(const Point& place) const;

  /// Into degrees and metres, with contacts on the segments as they were given.
  void unproject(Solution& solution) const;

 private:
  Chart chart_;
  double reach_;
  double most_clearance_ = 0;
  std::vector<std::uint32_t> sources_;
  std::vector<Segment> meridians_;  // South end first, by longitude.
  std::optional<Plane> plane_;
};

}  // namespace sepcircle::globe
