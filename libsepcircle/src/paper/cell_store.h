/// Cells and their Voronoi diagrams, each built once however many features and threads ask for it.
#pragma once

#include <list>
#include <memory>
#include <mutex>

#include "paper/exact_cell.h"

namespace sepcircle {

class CellVoronoi;

class SharedCell {
 public:
  SharedCell(const SegmentSet& set, std::span<const std::uint32_t> slots, const Seed& seed)
      : set_{set}, cell_{set, slots, seed} {}
  SharedCell(const ObstacleView& obstacles, const TracedFace& face)
      : set_{*obstacles.set}, cell_{obstacles, face} {}

  [[nodiscard]] const ExactCell::Outline& outline() const { return cell_.outline(); }
  [[nodiscard]] PointLocation locate(const Seed& seed) const;
  [[nodiscard]] const CellVoronoi& voronoi() const;

 private:
  const SegmentSet& set_;
  ExactCell cell_;
  mutable std::timed_mutex mutex_;  // CGAL's lazy numbers change when they are read.
  mutable std::shared_ptr<const CellVoronoi> voronoi_;
};

/// Returns the cell at the seed, which no other caller shares.
std::shared_ptr<const SharedCell> build_cell(const ObstacleView& obstacles, const Seed& seed);

class CellStore {
 public:
  /// Returns the cell at the seed. It is kept for others unless the view ignores some features.
  std::shared_ptr<const SharedCell> cell_at(const ObstacleView& obstacles, const Seed& seed);

  /// Returns the unbounded cell of all the obstacles.
  std::shared_ptr<const SharedCell> outside(const SegmentSet& set);
  std::shared_ptr<const SharedCell> outside_if_built();

 private:
  std::shared_ptr<const SharedCell> find(const Seed& seed);
  void keep(const std::shared_ptr<const SharedCell>& cell);

  std::timed_mutex list_mutex_;
  std::timed_mutex building_mutex_;
  std::list<std::shared_ptr<const SharedCell>> cells_;  // The most recently used comes first.
};

}  // namespace sepcircle
