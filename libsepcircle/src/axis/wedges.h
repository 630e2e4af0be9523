/// Where a road is cut aslant or flares, its axis runs out into a sharp corner that is too long to be a spur.
#pragma once

#include "axis/axis.h"

namespace sepcircle::axis {

/// Removes such corners from the ends of lines. A junction at which a line may stop has more than two `arms`.
void cut_wedges(const Axis& axis, std::span<const Index> arms, EdgeSet& kept);

}  // namespace sepcircle::axis
