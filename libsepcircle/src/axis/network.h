/// The edges of an axis that are left without its spurs.
#pragma once

#include "axis/axis.h"

namespace sepcircle::axis {

/// `min_branch` is that of AxisOptions. Each connected part keeps a line, and all of its loops.
EdgeSet network_of(const Axis& axis, std::optional<double> min_branch);

/// Returns, for each connected part of the network, the longest of the shortest ways between two of its ends.
EdgeSet main_lines_of(const Axis& axis, const EdgeSet& network);

}  // namespace sepcircle::axis
