/// All obstacles on one chart, drawn finely enough to have the cells that they have on the globe.
#pragma once

#include "globe/charts/chart.h"
#include "globe/geodesy/arc_tree.h"
#include "plane/plane.h"

namespace sepcircle::globe {

class CellChart {
 public:
  /// The chart has no image for the centre of an empty circle of radius `room`. It is true for the `marks`
  /// too.
  CellChart(const Earth& earth, std::span<const Arc> obstacles, const Point& center, double room,
            std::span<const Point> marks = {});

  /// Whether the place is drawn on the same side of each obstacle as it is on.
  [[nodiscard]] bool is_true_at(const Point& place) const;

  /// The status is `unbounded` for the cell that holds the circle.
  [[nodiscard]] CellSolution cell(std::span<const Point> places, const CellOptions& options) const;

 private:
  /// What a segment on the chart stands for.
  struct PreparedSegment {
    Segment flat;
    Point a;
    Point b;
    std::uint32_t source = 0;
    bool continues = false;  // From the one before, with no vertex or crossing between.
  };

  [[nodiscard]] double bow_of(const Arc& piece) const;
  [[nodiscard]] bool is_crowded(const Arc& piece, const Arc& whole, double reach) const;
  /// Gives the greatest bow of the strokes that it adds.
  double draw(const Arc& arc, bool continues);
  [[nodiscard]] std::vector<CellPiece> lifted(std::vector<CellPiece> pieces, bool is_ring) const;
  [[nodiscard]] std::shared_ptr<const Cell> lifted(const std::shared_ptr<const Cell>& flat) const;

  const Earth& earth_;
  Place center_;
  double room_;
  Chart chart_;
  ArcTree arcs_;              // Noded.
  std::vector<double> bows_;  // For each.
  std::vector<PreparedSegment> prepared_;
  std::optional<Plane> plane_;
  DerivedCache<Cell, std::shared_ptr<const Cell>> lifted_;
};

}  // namespace sepcircle::globe
