/// Circles as the doubles that are written, which must be right as they stand.
#pragma once

#include "walk/nearest.h"

namespace sepcircle {

/// The least double that is no less than a + b.
double sum_rounded_up(double a, double b);

/// The greatest double up to `most` that is a radius with room at this centre. Not above 0 if there is none.
double radius_that_fits(const ObstacleView& obstacles, const Point& center, double most);

/// A centre, and then the eight pairs of doubles next to it.
std::array<Point, 9> doubles_round(const Point& center);

/// What later circles must avoid.
inline Segment as_obstacle(const Point& center, double radius, double spacing, FeatureId feature = 0) {
  return {center, center, feature, sum_rounded_up(radius, spacing)};
}

}  // namespace sepcircle
