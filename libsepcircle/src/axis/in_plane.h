/// The axes of polygons in the plane, and that of the ground between obstacles.
#pragma once

#include "axis/axis.h"
#include "plane/plane.h"
#include "sepcircle/axis.h"

namespace sepcircle::axis {

using VisitAxis = std::function<void(const Axis&)>;

/// Visits an axis for each polygon that has area. `obstacles` may be null.
void for_each_axis(std::span<const Polygon> polygons, const Plane* obstacles, const AxisOptions& options,
                   const VisitAxis& visit);

std::vector<Neck> passages_in_plane(const Plane& obstacles, double below);

/// Adds the edges of a box round the walls, with this margin, so that every face among them is bounded.
/// Returns a test of whether a disk is within the box.
std::function<bool(const Disk&)> add_frame(std::vector<Segment>& walls, double margin);

/// The walls of a polygon's axis, indexed.
class PolygonWalls {
 public:
  /// The first `outline_size` of the walls are the edges of the polygon's rings.
  PolygonWalls(std::vector<Segment> walls, std::size_t outline_size, std::size_t ring_count);

  [[nodiscard]] const SegmentSet& all() const { return with_obstacles_ ? *with_obstacles_ : rings_; }
  /// Traces the faces in the polygon that `is_free` takes, if it is set.
  [[nodiscard]] Graph trace(const std::function<bool(const Disk&)>& is_free, double inset) const;

 private:
  SegmentSet rings_;
  std::optional<SegmentSet> with_obstacles_;
};

}  // namespace sepcircle::axis
