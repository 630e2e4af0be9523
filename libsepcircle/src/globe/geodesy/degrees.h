/// Sines, cosines and differences of degrees, as GeographicLib's but without its slow remainder.
#pragma once

#include <GeographicLib/Math.hpp>
#include <cmath>
#include <numbers>

#include "globe/geodesy/vectors.h"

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

}  // namespace sepcircle
