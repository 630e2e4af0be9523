/// The areas that closed lines and surfaces in space stand for.
#pragma once

#include "job/source.h"

namespace sepcircle::job {

/// Makes polygons of the closed lines of a shape that has no polygons, as CAD draws parcels.
void close_lines(Shape& shape);

/// Joins polygons that share an edge, as the faces of a solid or a TIN do. Walls that stand off the footprint
/// become lines.
void take_footprint(Shape& shape, const Overlay::Operation& join);

}  // namespace sepcircle::job
