/// Polygons that stand for circles.
#pragma once

#include "globe/earth.h"
#include "sepcircle/shape.h"

namespace sepcircle {

/// A closed ring that holds the exact planar circle.
Ring polygon_round(const Circle& circle);

/// Polygons in degrees for a geodesic circle: two where it crosses the antimeridian, and one that reaches the
/// pole where it holds one. They hold the circle if `outside`; otherwise they lie in it and hold `inside`.
std::vector<Ring> polygons_on_globe(const Earth& earth, const Circle& circle, std::span<const Point> inside,
                                    bool outside);

}  // namespace sepcircle
