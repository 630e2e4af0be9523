/// Draws lines along an axis.
#pragma once

#include "axis/axis.h"
#include "diagram/curve_drawing.h"

namespace sepcircle::axis {

class LineDrawing : private CurveDrawing {
 public:
  LineDrawing(const Axis& axis, std::optional<double> tolerance)
      : CurveDrawing{axis.metric, tolerance},
        axis_{axis},
        may_overflow_{is_worth_a_forecast(tolerance, axis.walls.segments())} {}

  /// Returns the one place at which every line shows a node.
  [[nodiscard]] Place place_of(Index node) const;

  /// Starts a new line along the axis.
  void draw(std::span<const Step> chain);
  /// Starts a new line with straight pieces between circles, whose first and last are known to lie at `ends`.
  void draw(std::span<const EmptyCircle> corners, const std::array<Place, 2>& ends);

  /// Throws, without drawing them, if lines along these edges would have too many vertices.
  void check_room_for(const EdgeSet& edges) const;

  using CurveDrawing::circles;
  using CurveDrawing::places;

 private:
  const Axis& axis_;
  bool may_overflow_;
};

}  // namespace sepcircle::axis
