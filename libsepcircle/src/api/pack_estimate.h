/// How many circles a packing will have, before any is placed.
#pragma once

#include "sepcircle/disjoint.h"

namespace sepcircle {

/// From the area and the outline alone, for polygons whose coordinates are in range. Throws
/// std::length_error past `max_packed`, or if the radius is too small to be placed at these coordinates.
double estimate_packed(std::span<const Polygon> polygons, const PackOptions& options);

/// The limit is for `place`, such as "one feature".
std::length_error too_many_circles(double estimate, std::size_t limit, std::string_view place);

}  // namespace sepcircle
