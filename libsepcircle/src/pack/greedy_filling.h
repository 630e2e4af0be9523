/// Places the largest empty circle again and again.
#pragma once

#include "pack/empty_circle_search.h"

namespace sepcircle::pack {

/// Is told of each gap that has been taken, with the obstacle that its circle has become. It returns at least
/// the gaps that touch that obstacle, of which none is larger than `largest`.
using FindGaps =
    std::function<std::vector<EmptyCircle>(const EmptyCircle& taken, const Segment& placed, double largest)>;

/// Takes the largest of the gaps and of those that `find_gaps` adds, until none is left or the ground has
/// `count` circles. Each circle has a radius in the range.
void take_largest_gaps(Ground& ground, std::span<const EmptyCircle> gaps, const FindGaps& find_gaps,
                       const Range& radii, std::size_t count = SIZE_MAX);

/// Places circles up to `max_radius` in the whole enclosure, until none of `min_radius` fits.
void fill_greedily(Ground& ground, double min_radius, double max_radius);

}  // namespace sepcircle::pack
