/// The circles that a run has packed so far, which those of later polygons must keep clear of.
#pragma once

#include "globe/geodesy/earth.h"
#include "walk/segment_set.h"

namespace sepcircle {

class PackedCircles {
 public:
  PackedCircles(const std::optional<Earth>& earth, double spacing) : earth_{earth}, spacing_{spacing} {}

  void add(std::span<const Circle> circles);
  /// Returns whether each of these is at least the spacing away from all that were added.
  [[nodiscard]] bool leave_room_for(std::span<const Circle> circles) const;
  /// Returns some of those that were added, which include all that a circle in the polygons could be too
  /// near.
  [[nodiscard]] std::vector<Circle> near(std::span<const Polygon> polygons) const;

 private:
  /// Returns a point of the index. On the globe that is a view from far above, which makes no distance
  /// longer.
  [[nodiscard]] Point in_view(const Point& point) const;
  [[nodiscard]] std::vector<Circle> meeting(const Box& box) const;

  const std::optional<Earth>& earth_;
  double spacing_;
  std::array<Vector3, 2> axes_{};
  std::vector<std::pair<Point, double>> circles_;  // Each is a centre and a radius.
  SegmentSet index_{std::vector<Segment>{}};       // The index's features are positions in `circles_`.
};

}  // namespace sepcircle
