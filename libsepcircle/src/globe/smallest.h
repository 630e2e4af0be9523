/// The smallest separating circle on the globe.
#pragma once

#include "globe/search/problem.h"

namespace sepcircle::globe {

/// Returns the smallest circle that holds the problem's inside and separates, if one is under its maximum
/// radius.
std::optional<Circle> smallest_for(const Problem& problem);

}  // namespace sepcircle::globe
