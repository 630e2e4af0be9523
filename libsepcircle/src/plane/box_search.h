/// Branch and bound on boxes of centres, to choose where to walk for the largest maxima.
///
/// A box is dropped once a bound shows that its circles are too small. A box smaller than its circles is
/// settled by one walk, since they all hold its middle.
#pragma once

#include "plane/maxima.h"

namespace sepcircle {

/// False if `most_boxes` were not enough.
bool search_boxes(MaximaCollector& maxima, const Box& bounds, std::size_t most_boxes);

}  // namespace sepcircle
