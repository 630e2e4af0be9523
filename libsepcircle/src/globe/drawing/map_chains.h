/// Chains with straight steps in degrees, cut at the antimeridian and closed along the map's frame.
#pragma once

#include "globe/geodesy/earth.h"
#include "overlay/coverage.h"

namespace sepcircle::globe {

/// Returns the chains on the map. Each step takes the short way round. Each label's rings are closed as if it
/// did not hold the north pole, by chains with no tag.
overlay::Chains cut_at_antimeridian(const overlay::Chains& chains);

/// Adds the map's frame as a ring, which makes a label hold the north pole.
void add_map_frame(overlay::Label label, overlay::Chains& chains);

/// Returns the stretches of latitude that a side on the map's eastern edge has in common with one on its
/// western, from south to north. The sides face inwards.
std::vector<overlay::Seam> seams_at_antimeridian(const overlay::RoundedMap& map);

/// Returns the area on the left of a ring on the map, in square metres.
double area_on_map(const Earth& earth, const Ring& ring);

}  // namespace sepcircle::globe
