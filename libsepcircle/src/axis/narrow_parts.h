/// The ground that no circle of some diameter covers.
#pragma once

#include "axis/axis.h"

namespace sepcircle::axis {

struct NarrowPart {
  Polygon polygon;       ///< The rings have the part on their left, in the caller's coordinates.
  double min_width = 0;  ///< The least width along the network there, or 0 if that does not enter the part.
};

/// A plain corner is left out: a piece that borders the covered ground along one stretch, and lies within
/// `width` of it.
void add_narrow_parts(const Axis& axis, const EdgeSet& network, double width, std::vector<NarrowPart>& parts);

}  // namespace sepcircle::axis
