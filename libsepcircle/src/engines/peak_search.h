/// Chooses where to walk for peaks. The choice affects only the time: every circle is found exactly.
#pragma once

#include "engines/peaks.h"

namespace sepcircle {

/// Finds the wanted peaks whose centres are in `bounds`.
///
/// A box of centres is dropped once a bound shows that its circles are too small. A box smaller than its
/// circles is settled by one walk, since they all hold its middle. Where boxes do not end the search soon, as
/// in a sliver, every face is flooded instead.
void search_peaks(Peaks& peaks, const Box& bounds);

/// The largest circle in a polygon, or every locally largest one, each `clearance` from the outline. Contacts
/// number the edges of the rings in order.
std::vector<Circle> find_inscribed(const Polygon& polygon, double clearance, PeakOptions options,
                                   const std::stop_token& stop);

}  // namespace sepcircle
