/// Narrows the search for a polygon's largest circle to a few patches, from its picture on a tangent plane,
/// where a distance costs far less than a geodesic.
#pragma once

#include "globe/geodesy/arc_tree.h"
#include "globe/search/patch.h"

namespace sepcircle::globe {

struct WidestPlaces {
  std::vector<Patch> patches;  ///< They hold the centre of every largest circle.
  double least_radius = 0;     ///< Bounds on that circle, without clearance.
  double most_radius = 0;
};

/// For closed rings, by the even-odd rule. Nothing if they are too large or too thin for a picture to tell.
std::optional<WidestPlaces> find_widest_places(const Earth& earth, const ArcTree& outline);

}  // namespace sepcircle::globe
