/// Chooses where to walk for peaks. The choice affects only the time: every circle is found exactly.
#pragma once

#include "engines/peaks.h"

namespace sepcircle {

/// Finds the wanted peaks whose centres are in `bounds`. Where boxes do not end the search soon, as in a
/// sliver, every face is flooded instead.
void search_peaks(Peaks& peaks, const Box& bounds);

}  // namespace sepcircle
