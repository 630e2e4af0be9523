/// Brings points onto an axis, so that a way can be sought between them.
#pragma once

#include "axis/axis.h"

namespace sepcircle::axis {

/// A point that a line must pass through.
struct Stop {
  EmptyCircle circle;  ///< The largest circle about the point, in the traced plane.
  Index node = 0;      ///< The node that is reached by going straight away from the nearest wall.
};

/// Returns the axis's graph with a node for each location, or nothing if one is in none of its circles. The
/// inset counts as part of a circle, and so does the tolerance, by default 1% of the radius.
std::optional<Graph> graph_with_stops(const Axis& axis, std::span<const Point> locations,
                                      std::optional<double> tolerance, std::vector<Stop>& stops);

}  // namespace sepcircle::axis
