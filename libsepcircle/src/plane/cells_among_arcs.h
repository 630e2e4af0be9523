/// Cells among obstacles that have arcs. A cell is a polygon, so its arcs are drawn; but only those that it
/// needs.
#pragma once

#include "plane/plane.h"

namespace sepcircle {

class CellsAmongArcs {
 public:
  /// The obstacles must outlive the cells.
  explicit CellsAmongArcs(const SegmentSet& obstacles);

  /// Returns what `Plane::cell` would if every arc were drawn, but for the pieces' `segment`.
  [[nodiscard]] CellSolution cell(std::span<const Point> points, const CellOptions& options) const;

 private:
  [[nodiscard]] Plane drawn(const Box& box, Drawing drawing) const;
  [[nodiscard]] Point moved_off_arcs(const Point& point, std::span<const FeatureId> ignored) const;
  [[nodiscard]] bool has_curved_feature(const Cell& cell) const;

  const SegmentSet& obstacles_;
  Plane coarse_;
  Lazy<Plane> all_drawn_;
  std::vector<FeatureId> curved_features_;  // The features that have arcs, in ascending order.
  double fine_error_ = 0;                   // The two errors bound how far any arc is from its drawings.
  double coarse_error_ = 0;
  // Both count segments: those of `all_drawn_`, and those drawn so far for single features.
  std::size_t cost_of_all_ = 0;
  mutable std::atomic<std::size_t> cost_so_far_ = 0;
};

}  // namespace sepcircle
