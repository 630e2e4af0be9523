/// The union of polygons with geodesic edges, with the narrow gaps between them closed.
#pragma once

#include "geometry/drawn_vertices.h"
#include "globe/geodesy/earth.h"
#include "plane/joined_polygons.h"

namespace sepcircle::globe {

/// Throws std::runtime_error if rings cannot describe the union, as when it holds both poles.
JoinedPolygons join_on_globe(const Earth& earth, std::span<const Polygon> polygons,
                             const DrawnVertices& drawn, double bridge, Gaps gaps);

}  // namespace sepcircle::globe
