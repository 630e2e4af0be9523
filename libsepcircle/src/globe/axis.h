/// The axes of polygons on the globe, and the passages between obstacles there.
#pragma once

#include "axis/in_plane.h"
#include "globe/globe.h"

namespace sepcircle::globe {

/// Visits an axis for each polygon that has area, or for each group that seams join. `obstacles` may be null.
/// No wall is drawn further off than `max_sag`.
void for_each_axis(std::span<const Polygon> polygons, const Globe* obstacles, const axis::DrawnWalls& drawn,
                   const AxisOptions& options, double max_sag, const axis::VisitAxis& visit);

std::vector<Neck> passages_on_globe(const Globe& obstacles, const DrawnVertices& drawn, double below);

}  // namespace sepcircle::globe
