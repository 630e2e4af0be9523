/// Gives crossroads one node, and takes out the dent that a side road makes in the axis of a through road.
#pragma once

#include "axis/axis.h"

namespace sepcircle::axis {

/// A drawn line between two nodes.
struct Road {
  Index from = 0;
  Index to = 0;
  std::vector<EmptyCircle> circles;  ///< The circles are removed if the road lies within one crossroads.
};

/// Junctions within a radius of each other become one, at the point that their roads aim at. Those then run
/// straight to it, as far as that keeps them within 0.27 of the radius of the axis.
void straighten_crossroads(std::span<Road> roads, const Axis& axis);

}  // namespace sepcircle::axis
