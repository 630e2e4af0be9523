/// The place from which three sites leave equal room.
#pragma once

#include <array>
#include <optional>

#include "globe/geodesy/closest_point.h"

namespace sepcircle::globe {

/// Where three tangents to rooms are equal.
struct Meeting {
  Vector2 offset;
  double width = 0;  ///< The least height of the triangle of the directions. If it is zero, they never meet.
};

Meeting meeting_of(const std::array<double, 3>& rooms, const std::array<Vector2, 3>& directions);

struct Equidistant {
  Place center;
  double reach = 0;  ///< There is no other such place this near.
  double error = 0;  ///< Of the centre.
  double turn = 0;   ///< How far that error can turn a direction.
};

/// By Newton's method. Nothing if that does not settle, or rounding leaves the place in doubt.
std::optional<Equidistant> find_equidistant(const Earth& earth, const std::array<Arc, 3>& sites, Point start);

}  // namespace sepcircle::globe
