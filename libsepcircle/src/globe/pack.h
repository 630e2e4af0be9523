/// Packs polygons on the globe.
#pragma once

#include "globe/globe.h"
#include "sepcircle/disjoint.h"

namespace sepcircle::globe {

/// `obstacles` may be null.
std::vector<Circle> pack_on_globe(std::span<const Polygon> polygons, const Globe* obstacles,
                                  const PackOptions& options);

}  // namespace sepcircle::globe
