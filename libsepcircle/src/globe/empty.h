/// The largest empty circles on the globe. Inscribed circles are found in the same way.
#pragma once

#include "globe/search/maxima_list.h"
#include "globe/search/patch.h"
#include "sepcircle/sepcircle.h"

namespace sepcircle::globe {

/// Returns the `count` largest local maxima in the patches. If the problem's maximum radius is reached, the
/// status is `unbounded`, with one such circle. The largest is sought only in `widest`, unless that is empty.
Solution empty_circles_of(const Problem& problem, std::span<const Patch> patches, std::size_t count,
                          Slide slide, std::span<const Patch> widest = {});

/// Shrinks the circles of that solution to `max_radius`, and sets its status.
Solution with_cap(const Earth& earth, Solution found, double max_radius);

}  // namespace sepcircle::globe
