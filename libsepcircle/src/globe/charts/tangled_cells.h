/// Cells among obstacles that cross too often to be cut wherever they meet, as a track that laps itself does.
///
/// A rough chart of them all says which lie round a cell. Those few get a faithful chart, and others are
/// added to it until none that is left out meets the cell there.
#pragma once

#include "globe/charts/cell_chart.h"

namespace sepcircle::globe {

/// Returns whether a chart for each cell is likely to be quicker than one for all.
bool are_tangled(const Earth& earth, const GeodesicTree& obstacles);

class TangledCells {
 public:
  /// The obstacles must outlive the cells, and be in the order of their sources. The other arguments are as
  /// for CellChart.
  TangledCells(const Earth& earth, const GeodesicTree& obstacles, const Point& center, double empty_radius);

  /// Returns a chart on which the locations have their true cell, or are parted if they truly are.
  [[nodiscard]] std::shared_ptr<const CellChart> chart_for(std::span<const Point> locations,
                                                           std::span<const FeatureId> ignored) const;

 private:
  struct ChartedCell {
    std::shared_ptr<const CellChart> chart;
    std::shared_ptr<const Cell> cell;  // The cell is null if the locations are parted.
  };

  [[nodiscard]] ChartedCell chart_cell(std::span<const Point> locations, const Cell* rough,
                                       std::span<const FeatureId> ignored) const;

  const Earth& earth_;
  const GeodesicTree& obstacles_;
  Point center_;
  double empty_radius_;
  CellChart rough_;
  DerivedCache<Cell, ChartedCell> by_rough_cell_;
};

}  // namespace sepcircle::globe
