/// The largest circles in polygons.
#pragma once

#include "sepcircle/sepcircle.h"
#include "walk/segment_set.h"

namespace sepcircle {

class Plane;

/// `obstacles` may be null.
Solution inscribed_in_plane(std::span<const Polygon> polygons, const Plane* obstacles,
                            const InscribedOptions& options);
Solution inscribed_in_plane(std::span<const CurvedPolygon> polygons, const Plane* obstacles,
                            const InscribedOptions& options);

}  // namespace sepcircle
