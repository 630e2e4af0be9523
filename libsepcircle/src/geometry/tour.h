/// An order for work on many places, in which each follows one that is near it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sepcircle/types.h"

namespace sepcircle {

/// Their positions along a Hilbert curve.
std::vector<std::uint32_t> tour_of(std::span<const Point> places);

}  // namespace sepcircle
