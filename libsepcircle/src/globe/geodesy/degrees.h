/// Sines, cosines and differences of degrees, as GeographicLib's but without its slow remainder.
#pragma once

#include <GeographicLib/Math.hpp>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "globe/geodesy/vectors.h"
#include "sepcircle/types.h"

namespace sepcircle {

/// Returns the cosine and the sine, exact at right angles. The angle must be within a few turns.
inline Vector2 unit_at(double degrees) {
  const int quarters = static_cast<int>(degrees / 90 + std::copysign(0.5, degrees));
  const double rest = (degrees - 90 * quarters) * (std::numbers::pi / 180);  // The difference is exact.
  const double sine = std::sin(rest) + 0.0;
  const double cosine = std::cos(rest);
  const Vector2 turned = (quarters & 1) == 0 ? Vector2{cosine, sine} : Vector2{0.0 - sine, cosine};
  return (quarters & 2) == 0 ? turned : Vector2{} - turned;
}

/// Returns the change in longitude from one to the other, the short way round.
inline double turn_between(double from, double to) {
  return std::abs(to - from) < 180 ? to - from : GeographicLib::Math::AngDiff(from, to);
}

/// Returns the longitude, with whole turns added, that is nearest to the other.
inline double longitude_nearest(double longitude, double other) {
  return longitude + 360 * std::round((other - longitude) / 360);
}

/// Lets a line run on past 180 degrees, from where it starts.
inline void unwrap(std::span<Point> line) {
  for (std::size_t i = 1; i < line.size(); ++i) line[i].x = longitude_nearest(line[i].x, line[i - 1].x);
}

inline bool crosses_antimeridian(std::span<const Point> line) {
  return std::ranges::adjacent_find(
             line, [](const Point& a, const Point& b) { return std::abs(a.x - b.x) > 180; }) != line.end();
}

}  // namespace sepcircle
