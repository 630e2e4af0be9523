/// Obstacles in the plane. Each problem is in the file of its name, and takes arguments that are valid and
/// not empty.
#pragma once

#include <oneapi/tbb/enumerable_thread_specific.h>

#include "geometry/area.h"
#include "geometry/drawn_vertices.h"
#include "paper/cell_store.h"
#include "plane/gap_search.h"
#include "plane/largest_walk.h"
#include "sepcircle/cell.h"
#include "work/derived_cache.h"
#include "work/lazy.h"

namespace sepcircle {

class CellsAmongArcs;

/// What obstacles in the plane may have beyond the public `Obstacles`.
struct ObstacleArcs {
  std::vector<Bend> bends;  ///< The bend of each segment, by position. Segments past the last are straight.
  std::vector<Area::CurvedPart> solids;
  /// Among the segments each is its centre with a clearance, but the obstacles' hull must hold all of it.
  std::vector<WholeCircle> disks;
  DrawnVertices
      drawn;  ///< The arcs that could not be kept have these vertices, in the plane or on the globe.
};

class Plane {
 public:
  explicit Plane(Obstacles obstacles, ObstacleArcs arcs = {});
  Plane(const Plane& other);
  ~Plane();
  Plane& operator=(const Plane&) = delete;

  [[nodiscard]] Solution largest(std::span<const Point> points, const Options& options) const;
  [[nodiscard]] Solution smallest(std::span<const Point> points, const Options& options) const;
  [[nodiscard]] Solution centered(std::span<const Point> points, const Options& options) const;
  [[nodiscard]] Solution empty(const EmptyOptions& options) const;
  [[nodiscard]] CellSolution cell(std::span<const Point> points, const CellOptions& options) const;
  [[nodiscard]] std::vector<FeatureId> neighbours(const Point& point,
                                                  std::span<const FeatureId> ignored) const;

  /// Finds the largest circle, and makes it an obstacle for later calls. No other thread may be using this
  /// object.
  Solution claim(std::span<const Point> points, const Options& options, FeatureId feature, double spacing);
  /// Does the same for the centred circle.
  Solution claim_centered(std::span<const Point> points, const Options& options, FeatureId feature,
                          double spacing);

  /// Returns the search that `empty` makes. There must be some obstacles.
  [[nodiscard]] GapSearch gap_search(const EmptyOptions& options) const;

  [[nodiscard]] const SegmentSet& obstacles() const { return set_; }
  /// Returns whether circles may lie in the face of the obstacles that holds this disk.
  [[nodiscard]] bool admits(const Disk& disk, std::span<const FeatureId> ignored) const;

  /// Tracing hands over to the Voronoi engine after looking at this many segments for each that there is:
  /// about what CGAL takes to insert one. A caller may lower it to test the handover.
  void set_budget(std::size_t work_per_segment) { budget_ = work_per_segment; }
  [[nodiscard]] std::size_t handovers() const { return handovers_; }

 private:
  /// What one thread keeps between features.
  struct Workspace {
    Diagram shared{{}};
    Diagram private_view{{}};  // The diagram for a feature that ignores some obstacles.
    std::shared_ptr<const SharedCell> cell{};
    std::optional<Diagram> cell_diagram{};
  };

  [[nodiscard]] WalkResult walk(const Inside& inside, const Nearest& nearest, const Options& options,
                                Goal goal) const;
  [[nodiscard]] std::size_t tracing_budget() const {
    return set_.has_clearance() || set_.has_arcs() ? SIZE_MAX : budget_ * set_.size();
  }
  [[nodiscard]] WalkOptions walk_options(const Options& options, Goal goal) const;
  [[nodiscard]] std::optional<WalkResult> walk_from_neighbour(const Inside& inside, const Options& options,
                                                              Goal goal) const;
  [[nodiscard]] WalkResult walk_voronoi(const Inside& inside, const Options& options, WalkOptions walk) const;
  [[nodiscard]] std::optional<FeatureId> blocker(const Inside& inside, const Nearest& nearest,
                                                 const ObstacleView& view) const;
  /// Makes the solution's circle an obstacle, unless it is smaller than the spacing of doubles there.
  Solution keep(Solution solution, FeatureId feature, double spacing);
  [[nodiscard]] std::shared_ptr<const Cell> describe(const std::shared_ptr<const SharedCell>& cell) const;

  Area solids_;
  std::optional<Area> within_;
  SegmentSet set_;
  std::vector<WholeCircle> disks_;
  std::size_t budget_ = 1000;
  mutable std::atomic<std::size_t> handovers_{0};
  mutable CellStore cells_;
  DerivedCache<SharedCell, std::shared_ptr<const Cell>> described_;
  Lazy<CellsAmongArcs> cells_among_arcs_;
  mutable tbb::enumerable_thread_specific<Workspace> workspaces_;
};

inline Solution not_separable(std::optional<FeatureId> blocker) {
  return {Status::not_separable, {}, blocker == within_outline ? std::nullopt : blocker};
}

}  // namespace sepcircle
