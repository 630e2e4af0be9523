/// Where many obstacles are equally near, as in a regular polygon, patches alone would close in on the centre
/// one halving at a time. A few of those obstacles show at once how close to it a local maximum must be.
#pragma once

#include "globe/search/patch.h"
#include "globe/search/problem.h"

namespace sepcircle::globe {

struct MaximaDisk {
  Point center;
  double radius = 0;
};

/// Returns a disk that holds every local maximum within `reach` of the viewpoint, if obstacles ring that
/// location evenly enough to give one. `clearance_radius` is what the nearest leaves there.
std::optional<MaximaDisk> bound_cocircular_maxima(const Problem& problem, const Viewpoint& view, double reach,
                                                  double clearance_radius);

}  // namespace sepcircle::globe
