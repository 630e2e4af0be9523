/// Obstacles that are the outlines of whole circles, in the plane.
///
/// Drawn like other arcs, each would be 1,440 segments. So the job's index has a stand-in for each, and this
/// class draws the few that a feature's answer needs, in an index of that feature's surroundings.
#pragma once

#include <atomic>

#include "api/curve.h"
#include "geometry/packed_tree.h"
#include "sepcircle/cell.h"
#include "sepcircle/shape.h"
#include "work/lazy.h"

namespace sepcircle::job {

/// What a solver can make of obstacles that are nothing but whole circles.
enum class CircleObstacles : std::uint8_t {
  drawn,     ///< They are drawn like any arcs.
  solids,    ///< With --solid, an area is its centre with a clearance, which is exact. The rest are drawn.
  disks,     ///< Without --solid that stands for an outline too, and the solver calls
             ///< `CircleOutlines::separate`.
  enclosed,  ///< `drawn_coarsely` stands for each, and the solver calls `CircleOutlines::cell`.
};

/// Returns a polygon of a few sides in each circle, and one round it. The circle's usual drawing lies
/// between.
Shape drawn_coarsely(std::span<const WholeCircle> circles);

class CircleOutlines {
 public:
  /// Features must be added in ascending order.
  void add(std::vector<WholeCircle> circles, FeatureId feature, double clearance);
  /// Call this after the last, with the region that the job's index has.
  void finish(const std::optional<std::vector<Polygon>>& within);

  using Separate = Solution (*)(std::span<const Point>, const ObstacleIndex&, const Options&);
  /// Calls `largest_circles` or `smallest_circle`. The circles that lie round the inside are drawn for that.
  [[nodiscard]] Solution separate(Separate solve, std::span<const Point> inside, const ObstacleIndex& disks,
                                  const Options& options) const;

  /// Returns what `find_cell` would if every circle were drawn.
  [[nodiscard]] CellSolution cell(std::span<const Point> inside, const ObstacleIndex& enclosed,
                                  const CellOptions& options) const;

 private:
  struct Outline {
    WholeCircle circle;
    FeatureId feature = 0;
    double clearance = 0;

    /// Returns the greatest distance of its drawing or its clearance from the true circle.
    [[nodiscard]] double width() const;
    [[nodiscard]] Box bounds() const;
    [[nodiscard]] bool may_meet(const Box& box) const;
  };

  /// Returns the positions of the outlines that may meet a box, in ascending order.
  [[nodiscard]] std::vector<std::uint32_t> positions_near(const Box& box) const;

  using IsDrawn = std::function<bool(FeatureId)>;
  /// Returns the segments of the circles of some features, where they may meet a box. Of equal circles
  /// it draws only the first, unless it `keeps_repeats` for callers that ignore that one.
  [[nodiscard]] std::vector<Segment> draw(const Box& box, const IsDrawn& is_drawn,
                                          bool keeps_repeats = true) const;
  /// Returns an index of those segments, and of the other features' obstacles in the box.
  [[nodiscard]] ObstacleIndex index_with(std::vector<Segment> drawn, const ObstacleIndex& stand_ins,
                                         const Box& box, const IsDrawn& is_drawn) const;

  std::vector<Outline> outlines_;
  PackedTree tree_;
  std::optional<std::vector<Polygon>> within_;
  Lazy<ObstacleIndex> all_drawn_;
  // It counts the segments in indexes for single features.
  mutable std::atomic<std::size_t> work_on_cells_ = 0;
};

}  // namespace sepcircle::job
