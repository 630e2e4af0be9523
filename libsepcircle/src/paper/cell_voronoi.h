/// The paper's closest-site Voronoi diagram of a cell, from CGAL's segment Delaunay graph.
///
/// CGAL is given the cell's pieces with their exact ends, and says which are neighbours. Circles are then
/// computed from the input segments, since a crossing is never a contact; no rounded point takes part in any
/// decision.
#pragma once

#include "paper/exact_cell.h"
#include "walk/adjacency.h"

namespace sepcircle {

class CellVoronoi {
 public:
  /// The obstacles must have no clearances.
  CellVoronoi(const SegmentSet& obstacles, const ExactCell& cell);
  CellVoronoi(const CellVoronoi&) = delete;
  CellVoronoi& operator=(const CellVoronoi&) = delete;
  ~CellVoronoi() = default;

  /// Returns the segments that bound the cell, with those that overlap joined.
  [[nodiscard]] const SegmentSet& set() const { return set_; }

  /// Returns null if the sites are on one line, where the diagram has no vertices to order them.
  [[nodiscard]] const Adjacency* adjacency() const { return is_planar_ ? &adjacency_ : nullptr; }

 private:
  template <class Graph>
  void connect(const ExactCell& cell);

  // Each pair is an obstacle's slot and its number in `set_`.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> joined_;
  SegmentSet set_;
  Adjacency adjacency_;
  bool is_planar_ = false;
};

}  // namespace sepcircle
