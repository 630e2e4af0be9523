/// Rules out nearly all of a parcel by quick bounds, and solves for the circles that three sites plainly
/// hold. What it cannot settle is left for the search.
#pragma once

#include "globe/equidistant.h"
#include "globe/parcels.h"

namespace sepcircle::globe {

struct Verdict {
  double floor = 0;         ///< No smaller circle is wanted from now on.
  bool ends_slide = false;  ///< It is a local maximum, and two of its contacts are parallel walls.
};

/// Gets a centre that may be a local maximum's.
using CenterTaker = std::function<Verdict(const Equidistant&)>;

/// Each local maximum of the parcel that reaches the floor goes to `take`, or is in one of the patches
/// returned. The problem must have no pins.
std::vector<Patch> sift(const Problem& problem, const Parcel& parcel, double floor, const CenterTaker& take);

}  // namespace sepcircle::globe
