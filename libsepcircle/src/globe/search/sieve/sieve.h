/// An accelerator of the search for local maxima. It rules out nearly all centres by bounds that need no
/// geodesic, and solves for the circles that three sites support. What it cannot settle goes to the search.
#pragma once

#include "globe/search/local_maxima.h"

namespace sepcircle::globe {

/// Returns the `count` largest local maxima below the problem's maximum radius, largest first. They are those
/// that a MaximaSearch finds. Throws std::runtime_error if that search cannot finish.
std::vector<Circle> find_maxima(const Problem& problem, std::span<const Patch> patches, std::size_t count,
                                Slide slide);

}  // namespace sepcircle::globe
