/// All obstacles on one chart, drawn finely enough to have the cells that they have on the globe.
#pragma once

#include "globe/charts/chart.h"
#include "globe/geodesy/geodesic_tree.h"
#include "plane/plane.h"

namespace sepcircle::globe {

class CellChart {
 public:
  /// A rough chart is quick to draw however often the obstacles cross, but its cells may not be the globe's.
  enum class Drawing : std::uint8_t { faithful, rough };

  /// The chart has no image for the centre of an empty circle of radius `empty_radius`. It is true for the
  /// `marks` too.
  CellChart(const Earth& earth, std::span<const Geodesic> obstacles, const Point& center, double empty_radius,
            std::span<const Point> marks = {}, Drawing drawing = Drawing::faithful);

  /// Returns whether the location is drawn on the same side of each obstacle as it is on.
  [[nodiscard]] bool is_accurate_at(const Point& location) const;

  /// The status is `unbounded` for the cell that holds the circle.
  [[nodiscard]] CellSolution cell(std::span<const Point> locations, const CellOptions& options) const;
  /// Returns whether one cell holds the locations and another.
  [[nodiscard]] bool holds(std::span<const Point> locations, const Point& other,
                           std::span<const FeatureId> ignored = {}) const;

 private:
  /// A segment on the chart, with the part of an obstacle that it stands for.
  struct PreparedSegment {
    Segment flat;
    Point a;
    Point b;
    std::uint32_t source = 0;
    bool continues = false;  // Whether it follows the one before, with no vertex or crossing between.
  };

  [[nodiscard]] double sag_of(const Geodesic& piece) const;
  [[nodiscard]] bool is_crowded(const Geodesic& piece, const Geodesic& whole, double reach) const;
  /// Gives the greatest sag of the strokes that it adds.
  double draw(const Geodesic& geodesic, bool continues);
  [[nodiscard]] std::vector<CellPiece> lifted(std::vector<CellPiece> pieces, bool is_ring) const;
  [[nodiscard]] std::shared_ptr<const Cell> lifted(const std::shared_ptr<const Cell>& flat) const;

  const Earth& earth_;
  Location center_;
  double empty_radius_;
  bool is_faithful_;
  Chart chart_;
  GeodesicTree geodesics_;    // On a faithful chart they are cut wherever they meet.
  std::vector<double> sags_;  // The greatest distance between each geodesic and its drawing.
  std::vector<PreparedSegment> prepared_;
  std::optional<Plane> plane_;
  DerivedCache<Cell, std::shared_ptr<const Cell>> lifted_;
};

}  // namespace sepcircle::globe
