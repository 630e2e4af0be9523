/// Exact orientation, and convex hulls.
#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "geometry/vector.h"

namespace sepcircle {

/// Returns 1 if `c` is left of the line from `a` to `b`, -1 if right, 0 if on it.
inline int orientation(const Point& a, const Point& b, const Point& c) {
  const double left = (b.x - a.x) * (c.y - a.y);
  const double right = (b.y - a.y) * (c.x - a.x);
  // Each product has three roundings and their difference one more: under 2^-50 of their magnitudes.
  const double bound = 0x1p-50 * (std::abs(left) + std::abs(right)) + underflow_bound;
  if (std::abs(left - right) > bound) return left > right ? 1 : -1;
  if (a == b || a == c || b == c) return 0;
  return close_sign_of([&]<class T>(NumberType<T>) { return cross(between<T>(a, b), between<T>(a, c)); });
}

/// Orders points by x, and then by y. Along any line this is the order of its points, one way or the other.
inline bool precedes(const Point& a, const Point& b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }

/// Returns the strict corners of the hull, anticlockwise from the first by `precedes`.
std::vector<Point> convex_hull(std::span<const Point> points);

/// Returns whether the closed segment meets the hull anywhere but at its corners.
bool cuts_hull(const Point& a, const Point& b, std::span<const Point> hull);

/// Returns whether two closed segments share a point.
bool segments_meet(const Point& a, const Point& b, const Point& c, const Point& d);

}  // namespace sepcircle
