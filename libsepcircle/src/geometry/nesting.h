/// Loose rings as polygons with holes.
#pragma once

#include "geometry/area.h"

namespace sepcircle {

/// The area is positive if the ring runs anticlockwise.
double signed_area(std::span<const Point> ring);

enum class Holes : unsigned char {
  alternate,  ///< A ring within a shell is a hole, and one within a hole is a shell.
  clockwise,
};

/// Each of `rings` is a polygon of one ring. A polygon keeps the feature of its shell.
std::vector<Area::Part> nested(std::vector<Area::Part> rings, Holes holes);

}  // namespace sepcircle
