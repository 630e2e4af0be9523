/// An outline that follows parallels right round the Earth has the same circles at each of its steps. A
/// search would have to bound every one of them, so it is given just one step.
#pragma once

#include "globe/geodesy/geodesic_tree.h"
#include "globe/search/patch.h"

namespace sepcircle::globe {

/// Returns patches that hold one sector from pole to pole, if a turn by that sector leaves the outline as it
/// is, but for rounding. Otherwise it returns none.
std::vector<Patch> patches_over_sector(const Earth& earth, const GeodesicTree& outline);

}  // namespace sepcircle::globe
