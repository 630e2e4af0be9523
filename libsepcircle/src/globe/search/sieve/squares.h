/// Squares of centres that are quick to quarter, and the first of them that a sieve takes.
#pragma once

#include "globe/search/patch.h"
#include "globe/search/problem.h"
#include "globe/search/sieve/distance_bounds.h"

namespace sepcircle::globe {

/// A square on a plane that touches the unit sphere. It is projected from the centre onto the sphere, which
/// then is stretched to the ellipsoid.
struct Square {
  /// Returns a disk that holds the square's locations. The projection shrinks a step by its distance from the
  /// centre, or more. One rounding error is added for the middle.
  [[nodiscard]] CenterDisk disk(const Earth& earth) const {
    const double distance = length(middle);
    const double half_diagonal = length(half_sides[0] + half_sides[1]);
    const Vector3 up = middle * (1 / distance);
    return {{up.x * earth.radius(), up.y * earth.radius(), up.z * earth.polar_radius()},
            earth.radius() * half_diagonal / std::max(1.0, distance - half_diagonal) + earth.roundoff()};
  }

  [[nodiscard]] std::array<Square, 4> quarters() const {
    const std::array halves{half_sides[0] * 0.5, half_sides[1] * 0.5};
    const Vector3 one = halves[0] + halves[1];
    const Vector3 other = halves[0] - halves[1];
    return {
        {{middle - one, halves}, {middle + other, halves}, {middle + one, halves}, {middle - other, halves}}};
  }

  Vector3 middle;
  std::array<Vector3, 2> half_sides;
};

struct RootSquare {
  Square square;
  double bound = infinity;  ///< No circle that is centred in it has a larger radius.
  double reach = infinity;  ///< No contact of such a circle is further from its middle.
};

/// Returns squares that hold all centres of separating circles in the patches. The most promising come first.
std::vector<RootSquare> root_squares_over(const Problem& problem, std::span<const Patch> patches);

/// Returns at least the geodesics that may touch a circle which is centred in the square.
std::vector<std::uint32_t> geodesics_near(const Problem& problem, const RootSquare& root);

}  // namespace sepcircle::globe
