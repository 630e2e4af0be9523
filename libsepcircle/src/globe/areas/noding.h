/// Cuts geodesics where they meet, so that they share only their ends.
#pragma once

#include "globe/geodesy/geodesic_tree.h"

namespace sepcircle::globe {

/// An end counts as on a geodesic if it is within this many rounding errors: one for the end, one for the
/// geodesic, and as much again for measuring.
inline constexpr double incidence_factor = 4;

/// Returns the pieces of the geodesics, in the order given. Where geodesics overlap, their pieces have the
/// same ends.
std::vector<Geodesic> noded(const Earth& earth, const GeodesicTree& tree);

}  // namespace sepcircle::globe
