/// Packs polygons in the plane or on the globe, as often as the effort asks, and keeps the best layout.
#pragma once

#include "sepcircle/disjoint.h"

namespace sepcircle {

/// Does the same as `pack_circles`, for valid polygons and options that `estimate_packed` has already
/// accepted.
/// The new circles keep the spacing from the `earlier` ones too.
Solution pack_estimated(std::span<const Polygon> polygons, const PackOptions& options,
                        std::span<const Circle> earlier);

}  // namespace sepcircle
