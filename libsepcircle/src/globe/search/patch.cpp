#include "globe/search/patch.h"

#include <numbers>

namespace sepcircle::globe {

Convex Patch::corners() const {
  if (half_width == 0) return {{-half_length, 0}, {half_length, 0}};
  return {{-half_length, -half_width},
          {half_length, -half_width},
          {half_length, half_width},
          {-half_length, half_width}};
}

Patch Patch::round(const Earth& earth, const Convex& part) const {
  using GeographicLib::Math;
  const Rectangle rectangle = rectangle_round(part);
  const Vector2& shift = rectangle.center;
  Patch patch{.half_length = rectangle.half_length, .half_width = rectangle.half_width};
  const double departure = azimuth - Math::atan2d(shift.y, shift.x);
  double arrival = 0;
  patch.middle = earth.travel(middle, departure, length(shift), &arrival);
  patch.azimuth =
      Math::AngNormalize(azimuth - Math::atan2d(rectangle.axis.y, rectangle.axis.x) + arrival - departure);
  if (half_width == 0) return patch;

  // Going s and then w ends within K |s x w| (|s| / 6 + |w| / 3) of going s + w at once, to leading order in
  // the curvature K (Gavrilov, The double exponential map and covariant derivation, 2007). A half for each
  // allows for the further terms up to a radius of 0.8 b; tests/globe/bounds_test.cpp measures that.
  const Vector2 across{dot(left_of(shift), rectangle.axis), cross(rectangle.axis, left_of(shift))};
  const double growth = patch.extent(across) * (length(shift) + patch.radius()) /
                            (2 * earth.polar_radius() * earth.polar_radius()) +
                        earth.roundoff();
  patch.half_length += growth;
  patch.half_width += growth;
  return patch;
}

std::array<Patch, 4> Patch::quarters(const Earth& earth) const {
  std::array<Patch, 4> parts;
  for (std::size_t i = 0; const Vector2& corner : corners())
    parts.at(i++) = round(earth, {{0, 0}, {corner.x, 0}, corner, {0, corner.y}});
  return parts;
}

std::vector<Patch> patches_over(const Earth& earth, const Point& middle, double reach) {
  const double longest_half_side = Patch::max_radius * earth.polar_radius() / std::numbers::sqrt2;
  const Point start = clamped(middle);
  if (reach <= longest_half_side) return {{start, 90, reach + earth.roundoff(), reach + earth.roundoff()}};
  // Positive curvature brings geodesics together. So the locations of a square of offsets are no further from
  // the location of its middle than the offsets are in the plane.
  const int rows = static_cast<int>(std::ceil(std::numbers::sqrt2 * reach / longest_half_side));
  const double side = 2 * reach / rows;
  const double half_diagonal = side / std::numbers::sqrt2;
  std::vector<Patch> patches;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < rows; ++column) {
      const Vector2 offset{(column + 0.5) * side - reach, (row + 0.5) * side - reach};
      if (length(offset) - half_diagonal > reach) continue;
      const Point location =
          earth.travel(start, GeographicLib::Math::atan2d(offset.x, offset.y), length(offset));
      patches.push_back({location, 90, half_diagonal, half_diagonal});
    }
  }
  return patches;
}

std::vector<Patch> patches_over_earth(const Earth& earth) {
  const double to_equator = earth.distance({0, 90}, {0, 0});
  std::vector<Patch> patches = patches_over(earth, {0, 90}, to_equator);
  std::ranges::copy(patches_over(earth, {0, -90}, to_equator), std::back_inserter(patches));
  return patches;
}

std::vector<Patch> patches_over_area(const Earth& earth, const GeodesicArea& area, const Box3& outline) {
  if (!(outline.radius() < earth.polar_radius() / 2)) return patches_over_earth(earth);
  const Point middle = earth.under(outline.center());
  // Beyond the outline's reach it is all one face, which the antipode stands for.
  if (area.holds({middle.x + 180, -middle.y})) return patches_over_earth(earth);
  return patches_over(earth, middle,
                      earth.max_distance(outline.furthest_from(earth.locate(middle).position)));
}

}  // namespace sepcircle::globe
