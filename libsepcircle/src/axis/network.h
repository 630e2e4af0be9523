/// The edges of an axis that are left without its spurs.
#pragma once

#include "axis/axis.h"

namespace sepcircle::axis {

struct Pruning {
  std::optional<double> min_branch{};  ///< As in AxisOptions.
  /// If set, a branch stays if it leads through a neck to a circle twice as wide, or into a dead end that is
  /// narrower and longer than this.
  std::optional<double> keeps_necks_below{};
};

/// Each connected part keeps a line and all of its loops, and the network passes through the widest place.
EdgeSet network_of(const Axis& axis, const Pruning& pruning);

/// Returns, for each connected part of the network, the way that takes in most area. It passes a hole on the
/// wide side.
EdgeSet main_lines_of(const Axis& axis, const EdgeSet& network);

}  // namespace sepcircle::axis
