/// The forms of the public functions for polygons with arcs, which only jobs have.
#pragma once

#include "sepcircle/axis.h"
#include "shapes/given_shape.h"

namespace sepcircle {

/// The polygons must be in the plane, and their coordinates in range.
Solution inscribed_in_curves(std::span<const CurvedPolygon> polygons, const InscribedOptions& options);

/// The `drawn` vertices of the polygons stand for arcs.
Necks narrowest(std::span<const Polygon> polygons, const DrawnVertices& drawn, const AxisOptions& options,
                double below);

}  // namespace sepcircle
