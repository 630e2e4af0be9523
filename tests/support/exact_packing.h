/// Checks circles that must not overlap, in rational arithmetic on the doubles given. It shares no code with
/// the library.
#pragma once

#include <span>
#include <string>

#include "sepcircle/types.h"

namespace sepcircle::reference {

/// Each is empty if all is well, and otherwise names the first fault.
std::string overlap_among(std::span<const Circle> circles, double spacing);
std::string obstacle_entered(std::span<const Circle> circles, std::span<const Segment> obstacles);
/// Also if a circle comes within `clearance` of an edge.
std::string polygon_left(std::span<const Circle> circles, std::span<const Polygon> polygons,
                         double clearance);

bool has_center_in(const Circle& circle, const Polygon& polygon);
bool holds_all(const Circle& circle, std::span<const Point> points, double margin);

}  // namespace sepcircle::reference
