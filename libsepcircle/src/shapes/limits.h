/// The limits on what the library takes.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "sepcircle/types.h"

namespace sepcircle {

/// Longitudes may run a turn past either end. Latitudes may overshoot a pole by the rounding that world
/// layers have.
inline bool is_in_range(const Point& point, bool on_globe) {
  return std::abs(point.x) <= (on_globe ? 540 : max_coordinate) &&
         std::abs(point.y) <= (on_globe ? 90 + 1e-6 : max_coordinate);
}

inline bool is_in_range(std::span<const Point> points, bool on_globe) {
  return std::ranges::all_of(points, [on_globe](const Point& point) { return is_in_range(point, on_globe); });
}

inline bool is_in_range(const Polygon& polygon, bool on_globe) {
  return std::ranges::all_of(polygon, [on_globe](const Ring& ring) { return is_in_range(ring, on_globe); });
}

inline bool is_distance(double value) { return value >= 0 && value <= max_coordinate; }

}  // namespace sepcircle
