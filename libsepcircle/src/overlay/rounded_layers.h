/// A PlanarMap that is made from a RoundedMap: many times sooner, but with edges bent by rounding where they
/// cross.
#pragma once

#include "geometry/map_outlines.h"

namespace sepcircle::overlay {

/// Each list of polygons is a layer. Their rings may cross themselves and each other.
PlanarMap rounded_map_of(std::initializer_list<std::span<const LabelledPolygon>> layers);

}  // namespace sepcircle::overlay
