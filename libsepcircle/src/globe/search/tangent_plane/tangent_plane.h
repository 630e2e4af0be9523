/// An accelerator of the search for a polygon's largest circle. It narrows the centre down to a few patches
/// by searching on a tangent plane, where a distance costs far less than a geodesic.
#pragma once

#include "globe/geodesy/geodesic_tree.h"
#include "globe/search/patch.h"

namespace sepcircle::globe {

struct PromisingPatches {
  std::vector<Patch> patches;  ///< The patches hold the centre of every largest circle.
  double min_radius = 0;       ///< With `max_radius`, bounds on that circle's radius before any clearance.
  double max_radius = 0;
};

/// The outline must be closed rings, which are read by the even-odd rule. Returns nothing if they are too
/// large or too thin for the tangent plane to help.
std::optional<PromisingPatches> find_promising_patches(const Earth& earth, const GeodesicTree& outline);

}  // namespace sepcircle::globe
