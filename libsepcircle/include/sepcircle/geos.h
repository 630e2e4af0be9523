/// GEOS geometries in, circles out.
///
///     const auto solution = sepcircle::inscribed_circles(sepcircle::to_shape(context, lake).polygons);
///     GEOSGeometry* ring = sepcircle::to_geos(context, sepcircle::circle_polygon(solution.circles.at(0)));
#pragma once

#include "sepcircle/shape.h"

struct GEOSContextHandle_HS;
struct GEOSGeom_t;

namespace sepcircle {

/// Takes every type, and drops Z and M.
SEPCIRCLE_API Shape to_shape(GEOSContextHandle_HS* context, const GEOSGeom_t* geometry);

/// Returns a polygon for a closed ring. The caller owns it.
SEPCIRCLE_API GEOSGeom_t* to_geos(GEOSContextHandle_HS* context, const Ring& ring);

}  // namespace sepcircle
