/// A fair line with few vertices, near a line of the axis.
#pragma once

#include "axis/surface.h"

namespace sepcircle::axis {

/// It keeps the two ends, and stays within 0.23 of the radius.
std::vector<AxisCircle> smoothed(std::span<const AxisCircle> line, const Surface& surface);

}  // namespace sepcircle::axis
