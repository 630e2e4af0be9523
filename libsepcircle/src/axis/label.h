/// One gentle line through a polygon's main body, for a label to follow.
///
/// The way that takes in most of the wide ground is smoothed by several amounts. Each gives its best stretch
/// that keeps clear of the shore and does not bend back, carried straight on at both ends. In a stout body,
/// straight lines compete too.
#pragma once

#include "axis/axis.h"

namespace sepcircle::axis {

struct Label {
  std::vector<EmptyCircle> line;   ///< The line runs from left to right, in the traced plane.
  std::vector<EmptyCircle> along;  ///< Circles of the axis beside the line, at equal steps.
};

Label label_of(const Axis& axis, const EdgeSet& network);

/// Returns the parts that may hold the label, without the holes that it may cross.
std::vector<Polygon> bodies_of(std::span<const Polygon> polygons, bool is_in_degrees, bool has_obstacles);

}  // namespace sepcircle::axis
