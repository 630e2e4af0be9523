/// Draws curves of an axis with chords, in the caller's coordinates.
#pragma once

#include "axis/axis.h"

namespace sepcircle::axis {

class LineDrawing {
 public:
  /// Without a tolerance, chords stray by at most 1% of the radius.
  LineDrawing(const Axis& axis, std::optional<double> tolerance) : axis_{axis}, tolerance_{tolerance} {}

  /// Returns the one place at which every line shows a node.
  [[nodiscard]] Place place_of(Index node) const;

  /// Starts a new line along the axis.
  void draw(std::span<const Step> chain);
  /// Starts a new line with straight pieces between circles, whose first and last are known to lie at `ends`.
  void draw(std::span<const EmptyCircle> corners, const std::array<Place, 2>& ends);

  /// Both lists have an item for each vertex of the line.
  std::vector<EmptyCircle> circles;
  std::vector<Place> places;

 private:
  [[nodiscard]] double tolerance_for(double radius) const { return tolerance_.value_or(radius / 100); }
  void add(const EmptyCircle& circle, const Place& place);
  /// Goes on from the last vertex, which is at the fraction `from`. `slots` are the walls that the curve
  /// keeps to.
  void add_curve(const EdgeCurve& curve, std::span<const std::uint32_t> slots, double from, double to,
                 const Place& end);

  const Axis& axis_;
  std::optional<double> tolerance_;
  std::size_t vertices_ = 0;  // The number of vertices in all lines so far.
};

}  // namespace sepcircle::axis
