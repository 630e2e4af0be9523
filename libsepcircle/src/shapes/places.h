/// Tells whether two features have the same coordinates, after formats and reprojection have had their way
/// with them.
#pragma once

#include "shapes/given_shape.h"
#include "text/fingerprint.h"

namespace sepcircle {

/// Formats turn rings round, start them elsewhere and close them or not, so a place is a set of vertices.
/// Returns none if one is not finite.
std::vector<Point> distinct_vertices(const GivenShape& given);

Fingerprint place_of(std::span<const Point> points);

/// Returns a point that moves by at most half a unit if the vertices move by the tolerance. The corners have
/// different weights, so that shapes with one corner or one centre lie apart.
Point rough_place_of(std::span<const Point> points, double tolerance);

/// Returns the place of the unit square that holds a point.
Fingerprint square_at(double x, double y);

/// Returns whether each of `points` is near one of `others`. Both are sorted.
bool are_near(std::span<const Point> points, std::span<const Point> others, double tolerance);

}  // namespace sepcircle
