/// Polygons to which the centres of empty circles are confined.
#pragma once

#include "geometry/area.h"
#include "plane/answer.h"

namespace sepcircle {

class CenterRegion {
 public:
  /// The polygons must not overlap. One may have shrunk to a segment or a point.
  explicit CenterRegion(std::span<const Polygon> polygons);

  /// Each segment has the region on its left.
  [[nodiscard]] const SegmentSet& outline() const { return outline_; }
  [[nodiscard]] bool holds_center_of(const Disk& disk) const { return area_.feature_at(disk).has_value(); }

  /// The region must hold the centre. Returns whether no move within the region lets the circle grow. It
  /// returns nothing if the centre is off the outline, where the region has no say.
  [[nodiscard]] std::optional<bool> pins(const SegmentSet& obstacles, const Vertex& vertex) const;

 private:
  Area area_;
  SegmentSet outline_;
};

}  // namespace sepcircle
