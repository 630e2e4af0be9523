/// Peaks within one polygon.
#pragma once

#include "engines/peaks.h"

namespace sepcircle {

/// The largest circle in a polygon, or every locally largest one, each `clearance` from the outline. Contacts
/// number the edges of the rings in order.
std::vector<Circle> find_inscribed(const Polygon& polygon, double clearance, PeakOptions options,
                                   const std::stop_token& stop);

}  // namespace sepcircle
