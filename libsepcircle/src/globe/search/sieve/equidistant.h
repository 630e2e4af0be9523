/// The centre of the circle that touches three sites.
#pragma once

#include <array>
#include <optional>

#include "globe/geodesy/closest_point.h"

namespace sepcircle::globe {

/// The offset at which the tangents to three distances, less their clearances, are equal.
struct Meeting {
  Vector2 offset;
  double width = 0;  ///< The least height of the triangle of the directions. If it is zero, they never meet.
};

Meeting meeting_of(const std::array<double, 3>& clearance_radii, const std::array<Vector2, 3>& directions);

struct Equidistant {
  Location center;
  double reach = 0;  ///< No other such centre lies within this distance.
  double error = 0;  ///< A bound on the error in the centre.
  double turn = 0;   ///< How far that error can turn a direction.
};

/// Finds the centre by Newton's method. Returns nothing if that does not converge, or if rounding leaves the
/// centre uncertain.
std::optional<Equidistant> find_equidistant(const Earth& earth, const std::array<Geodesic, 3>& sites,
                                            Point start);

}  // namespace sepcircle::globe
