/// Arranges circles of a few given sizes, to cover as much of an enclosure as it can.
#pragma once

#include "pack/ground.h"

namespace sepcircle::pack {

/// The radii go from the largest down. As with equal circles, the result only proposes centres.
std::vector<SizedCenter> arrange_circles(const Enclosure& enclosure, std::span<const double> radii);

}  // namespace sepcircle::pack
