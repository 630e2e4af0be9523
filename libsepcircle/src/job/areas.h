/// The areas that closed lines and surfaces in space stand for.
#pragma once

#include "job/source.h"

namespace sepcircle::job {

/// Adds to a shape the polygons that its lines enclose, where those reach beyond its own. `curves` are its
/// record's `drawn_curves`.
void close_lines(Shape& shape, std::span<const std::size_t> curves);

/// Joins polygons that share an edge, as the faces of a solid or a TIN do. Walls that stand off the footprint
/// become lines.
void take_footprint(Shape& shape, const Overlay::Operation& join);

}  // namespace sepcircle::job
