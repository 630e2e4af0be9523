/// A smooth line with few vertices, near a line of the axis.
#pragma once

#include "axis/axis.h"

namespace sepcircle::axis {

/// The result keeps the two ends, and stays within 0.23 of the radius.
std::vector<EmptyCircle> smoothed(std::span<const EmptyCircle> line, const Axis& axis);

/// Drops the vertices that a chord passes within this fraction of their radius, by Douglas and Peucker's
/// method.
std::vector<EmptyCircle> simplified(std::span<const EmptyCircle> line, double shortcut);

}  // namespace sepcircle::axis
