/// The cell of the obstacles' arrangement that holds a feature: the block round a building, say.
///
///     const sepcircle::CellSolution block = sepcircle::find_cell(building_corners, roads);
///     if (block.status == sepcircle::Status::ok) draw(block.cell->shell, block.cell->holes);
#pragma once

#include <memory>

#include "sepcircle/sepcircle.h"

namespace sepcircle {

/// A stretch of one obstacle between crossings, or an isolated point. The cell is decided exactly; crossings
/// are then rounded to the nearest doubles.
struct CellPiece {
  Point a;
  Point b;
  /// The position of its source among the segments given. Where some overlap, that is the first.
  std::size_t segment = 0;
  FeatureId feature = 0;
};

/// Rings are simple and have the cell on their left.
struct Cell {
  /// Empty if the cell is unbounded: on the globe, if it holds a 10,000 km circle.
  std::vector<CellPiece> shell;
  std::vector<std::vector<CellPiece>> holes;
  std::vector<CellPiece> dangling;  ///< The edges that have the cell on both sides.
  std::vector<CellPiece> points;
};

struct CellSolution {
  /// `ok` or `unbounded` if one cell holds every vertex of the inside, on its outline or within it.
  /// `not_separable` if they are in different cells, or if the inside lies along an obstacle.
  Status status = Status::empty;
  std::shared_ptr<const Cell> cell{};
  /// If the status is `not_separable`, this obstacle parts the vertices or lies on them.
  std::optional<FeatureId> blocker{};
};

struct CellOptions {
  /// If false, an unbounded cell is only a status, which can be much quicker.
  bool outline_if_unbounded = true;
  /// The features to leave out of the obstacles in this call. The list must be in ascending order.
  std::span<const FeatureId> ignored{};
  std::stop_token stop{};
};

/// Takes O(n log^2 n) expected time however often the obstacles cross. Clearances and solids play no part.
SEPCIRCLE_API CellSolution find_cell(std::span<const Point> inside, const ObstacleIndex& obstacles,
                                     const CellOptions& options = {});

}  // namespace sepcircle
