/// Polygons in degrees that stand for a geodesic circle.
#pragma once

#include "globe/geodesy/earth.h"

namespace sepcircle::globe {

/// Read with straight edges in degrees, they hold the circle if `outside`. Otherwise they lie in it, and hold
/// the geodesic hull of `inside`.
std::vector<Polygon> circle_outline(const Earth& earth, const Circle& circle, std::span<const Point> inside,
                                    bool outside);

}  // namespace sepcircle::globe
