/// The planar map from which the union of polygons is read.
#pragma once

#include "geometry/planar_map.h"

namespace sepcircle {

/// Returns a map whose first layer winds round each face that some polygon holds, by the even-odd rule. An
/// edge's label is the position of its polygon.
PlanarMap union_map_of(std::span<const Polygon> polygons);

}  // namespace sepcircle
