/// The seams of polygons that were cut in degrees and then projected. Where the projection runs on across the
/// cut, the two sides of a seam lie together, and would be a wall.
#pragma once

#include <map>
#include "geometry/area.h"
#include "maps/crs.h"
#include "sepcircle/shape.h"

namespace sepcircle {

class ProjectedSeams {
 public:
  /// Finds none unless the CRS is projected and can be undone, and is not taken for a mere plane.
  ProjectedSeams(const std::optional<Crs>& crs, bool is_planar);

  /// Moves out those of the polygons that have an edge on the cut.
  std::vector<Polygon> take_cut(std::vector<Polygon>& polygons);

  struct Joined {
    std::vector<Segment> edges;  ///< Each has the feature that it came from.
    std::vector<Area::Part> parts;
  };
  /// Returns the polygons without the stretches where one's area goes on in another's, or in its own.
  [[nodiscard]] Joined join(const std::vector<Area::Part>& parts) const;

  /// Both steps, for polygons that belong together.
  void join_in_place(std::vector<Polygon>& polygons);

 private:
  bool is_far_from_cut(const Box& box);

  const Crs* crs_ = nullptr;
  Box far_from_cut_;  // The last box that was found to be, which saves unprojecting most layers at all.
};

/// The obstacle polygons that may go on across a seam. They must wait until the rest of their layer has been
/// read.
class CutPolygons {
 public:
  /// Moves such polygons out of a feature's shape.
  void take(ProjectedSeams& seams, Shape& shape, FeatureId feature, double clearance);
  void add_joined(const ProjectedSeams& seams, bool are_solid, Obstacles& obstacles) const;

 private:
  std::vector<Area::Part> parts_;
  std::map<FeatureId, double> clearances_;
};

}  // namespace sepcircle
