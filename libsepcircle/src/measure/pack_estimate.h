/// How many circles a packing will have, before any is placed.
#pragma once

#include "sepcircle/disjoint.h"

namespace sepcircle {

/// Returns the number of circles that are likely to fit in polygons whose coordinates are in range. It goes
/// by their areas and outlines, and looks at the obstacles only if that gives too many. Throws
/// std::length_error past `max_packed`, or if the radius is too small to be placed at these coordinates.
double estimate_packed(std::span<const Polygon> polygons, const PackOptions& options);

/// Returns a lower estimate, which leaves out what obstacles and clearances take, by so many samples.
double estimate_on_free_ground(std::span<const Polygon> polygons, const PackOptions& options,
                               std::size_t samples);

/// The limit is for `place`, such as "one feature".
std::length_error too_many_circles(double estimate, std::size_t limit, std::string_view place);

}  // namespace sepcircle
