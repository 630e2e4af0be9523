/// The obstacles near one location, drawn on a local chart for the planar engines.
#pragma once

#include "globe/charts/chart.h"
#include "globe/geodesy/geodesic_tree.h"
#include "plane/plane.h"

namespace sepcircle::globe {

class ChartedObstacles {
 public:
  /// Draws at least what comes within `reach` of the middle, clearances included.
  ChartedObstacles(const Earth& earth, const GeodesicTree& obstacles, const Point& middle, double reach);

  [[nodiscard]] const Chart& chart() const { return chart_; }
  /// Returns null if the chart is not true for these obstacles.
  [[nodiscard]] const Plane* plane() const { return plane_ ? &*plane_ : nullptr; }
  [[nodiscard]] double reach() const { return reach_; }
  [[nodiscard]] double max_clearance() const { return max_clearance_; }

  /// A location in doubles can lie between an edge's ends, exactly, on a meridian, or by symmetry on the
  /// equator or at a pole. The chart would move it to one side.
  [[nodiscard]] bool may_lie_along_obstacle(const Point& location) const;

  /// Into degrees and metres, with contacts on the segments as they were given.
  void unproject(Solution& solution) const;

 private:
  Chart chart_;
  double reach_;
  double max_clearance_ = 0;
  std::vector<std::uint32_t> sources_;
  // The obstacles that lie on meridians, sorted by longitude. Each starts at its south end.
  std::vector<Segment> meridians_;
  std::optional<Plane> plane_;
};

}  // namespace sepcircle::globe
