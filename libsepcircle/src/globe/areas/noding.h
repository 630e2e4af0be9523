/// Cuts arcs where they meet, so that they share only their ends.
#pragma once

#include "globe/geodesy/arc_tree.h"

namespace sepcircle::globe {

/// An end counts as on an arc if it is within this many units of noise: one for the end, one for the arc, and
/// as much again for measuring.
inline constexpr double touching_noise = 4;

/// In the order given. Where arcs overlap, their pieces have the same ends.
std::vector<Arc> noded(const Earth& earth, const ArcTree& tree);

}  // namespace sepcircle::globe
