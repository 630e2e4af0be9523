/// `inscribed_circles` for polygons with arcs, which only jobs have.
#pragma once

#include "geometry/bend.h"
#include "sepcircle/sepcircle.h"

namespace sepcircle {

/// The polygons must be in the plane, and their coordinates in range.
Solution inscribed_in_curves(std::span<const CurvedPolygon> polygons, const InscribedOptions& options);

}  // namespace sepcircle
