/// Cuts arcs where they meet, so that they share only their ends.
#pragma once

#include "globe/geodesy/arc_tree.h"

namespace sepcircle::globe {

/// An end counts as on an arc if it is within this many rounding errors: one for the end, one for the arc,
/// and as much again for measuring.
inline constexpr double incidence_factor = 4;

/// Returns the pieces of the arcs, in the order given. Where arcs overlap, their pieces have the same ends.
std::vector<Arc> noded(const Earth& earth, const ArcTree& tree);

}  // namespace sepcircle::globe
