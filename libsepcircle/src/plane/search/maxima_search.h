/// Chooses where to walk for maxima. The choice affects only the time: every circle is found exactly.
#pragma once

#include "plane/search/maxima.h"

namespace sepcircle {

/// Finds the wanted maxima whose centres are in `bounds`. Where boxes do not end the search soon, as in a
/// sliver, every face is flooded instead.
void search_maxima(MaximaCollector& maxima, const Box& bounds);

}  // namespace sepcircle
