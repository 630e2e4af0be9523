/// For a search by boxes: where few sites can touch a box's circles, their triples give its maxima directly.
#pragma once

#include "plane/maxima.h"

namespace sepcircle {

/// Offers every local maximum that is centred in the box and has a radius from the floor to `most`. False,
/// with nothing done, if the sites are too many. The obstacles have one clearance, and `places` holds all
/// that are nearest anywhere in the box.
bool settle_by_triples(MaximaCollector& maxima, const Box& box, double most,
                       std::span<const std::uint16_t> places);

}  // namespace sepcircle
