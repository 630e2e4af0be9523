/// Among dense obstacles, the planar engine finds all the small gaps of a patch at once, on a local chart.
#pragma once

#include "globe/contacts.h"
#include "globe/patch.h"

namespace sepcircle::globe {

struct SmallGaps {
  /// Every local maximum of the patch up to this radius is among them. Some may be just outside it.
  double most_radius = 0;
  std::vector<Circle> circles;
};

/// For a patch no larger than Chart::true_radius. Nothing if a chart would not be true or not worth making.
/// It heeds only the obstacles.
std::optional<SmallGaps> find_small_gaps(const Problem& problem, const Patch& patch, const Viewpoint& view);

}  // namespace sepcircle::globe
