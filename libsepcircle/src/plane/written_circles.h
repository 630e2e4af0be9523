/// Circles as the doubles that are written, which must be right as they stand.
#pragma once

#include "plane/inside.h"
#include "walk/nearest.h"

namespace sepcircle {

/// Returns the least double that is no less than a + b.
double sum_rounded_up(double a, double b);

/// Returns the greatest double, up to `max_radius`, that is the radius of an empty circle at this centre. The
/// result is not above 0 if there is none.
double radius_that_fits(const ObstacleView& obstacles, const Point& center, double max_radius);

/// Returns a centre, and then the eight pairs of doubles next to it.
std::array<Point, 9> doubles_round(const Point& center);

/// Returns the obstacle that later circles must avoid.
inline Segment as_obstacle(const Point& center, double radius, double spacing, FeatureId feature = 0) {
  return {center, center, feature, sum_rounded_up(radius, spacing)};
}

/// Returns whether a circle in doubles holds the inside with its margin.
bool holds_exactly(const Point& center, double radius, const Inside& inside);

}  // namespace sepcircle
