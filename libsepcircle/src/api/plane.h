/// The problems in the plane: picks an engine, and turns what it finds into a status and circles.
#pragma once

#include <oneapi/tbb/enumerable_thread_specific.h>

#include <map>

#include "api/surface.h"
#include "engines/cell_store.h"
#include "engines/largest.h"
#include "geometry/area.h"

namespace sepcircle {

class Plane final : public Surface {
 public:
  explicit Plane(Obstacles obstacles);

  [[nodiscard]] bool is_globe() const override { return false; }
  [[nodiscard]] Solution largest(std::span<const Point> points, const Options& options) const override;
  [[nodiscard]] Solution smallest(std::span<const Point> points, const Options& options) const override;
  [[nodiscard]] Solution empty(const EmptyOptions& options) const override;
  [[nodiscard]] CellSolution cell(std::span<const Point> points, const CellOptions& options) const override;

  /// Tracing hands over to the Voronoi engine after looking at this many segments for each that there is:
  /// about what CGAL takes to insert one. A caller may lower it to test the handover.
  void set_budget(std::size_t work_per_segment) { budget_ = work_per_segment; }
  [[nodiscard]] std::size_t handovers() const { return handovers_; }

 private:
  /// What one thread keeps between features.
  struct Workspace {
    Diagram shared{{}};
    Diagram private_view{{}};  // For a feature that ignores some obstacles.
    std::shared_ptr<const SharedCell> cell{};
    std::optional<Diagram> cell_diagram{};
  };

  [[nodiscard]] bool admits(const Disk& disk, std::span<const FeatureId> ignored) const;
  [[nodiscard]] Found walk(const Inside& inside, const Nearest& nearest, const Options& options,
                           Goal goal) const;
  [[nodiscard]] Found walk_voronoi(const Inside& inside, const Options& options, WalkOptions walk) const;
  [[nodiscard]] std::optional<FeatureId> blocker(const Inside& inside, const Nearest& nearest,
                                                 const ObstacleView& view) const;
  [[nodiscard]] std::shared_ptr<const Cell> describe(const std::shared_ptr<const SharedCell>& cell) const;

  Area solids_;
  std::optional<Area> within_;
  SegmentSet set_;
  std::size_t budget_ = 1000;
  mutable std::atomic<std::size_t> handovers_{0};
  mutable CellStore cells_;
  mutable std::mutex described_mutex_;
  mutable std::map<std::weak_ptr<const SharedCell>, std::shared_ptr<const Cell>, std::owner_less<>>
      described_;
  mutable tbb::enumerable_thread_specific<Workspace> workspaces_;
};

std::vector<Area::Part> solid_parts(std::vector<Obstacles::Solid> solids);

Solution enclosing_in_plane(std::span<const Point> points, double margin);
Solution inscribed_in_plane(std::span<const Polygon> polygons, const InscribedOptions& options);

/// For circles that hold nothing: shrinks those that reach `max_radius`, and sets the status.
Solution capped_gaps(std::vector<Circle> circles, double max_radius);

}  // namespace sepcircle
