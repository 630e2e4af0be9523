/// Patches of candidate centres.
#pragma once

#include "globe/areas/geodesic_area.h"
#include "globe/search/convex.h"

namespace sepcircle::globe {

/// The locations whose offsets from `middle`, as a Viewpoint has them, fill a rectangle. One with no width is
/// a stretch of a geodesic.
struct Patch {
  /// The bounds on a patch and its parts hold up to this radius, in units of b.
  static constexpr double max_radius = 0.8;

  Point middle{};
  double azimuth = 0;
  double half_length = 0;
  double half_width = 0;

  /// Returns the distance from its middle to its furthest location.
  [[nodiscard]] double radius() const { return length(Vector2{half_length, half_width}); }
  /// Returns the most that an offset has along a direction.
  [[nodiscard]] double extent(const Vector2& direction) const {
    return std::abs(direction.x) * half_length + std::abs(direction.y) * half_width;
  }
  [[nodiscard]] Convex corners() const;
  /// Returns a patch that holds a part of this one.
  [[nodiscard]] Patch round(const Earth& earth, const Convex& part) const;
  /// Returns four patches that together hold this one, which must have a width.
  [[nodiscard]] std::array<Patch, 4> quarters(const Earth& earth) const;
};

/// Returns patches that hold every location within `reach` of the middle.
std::vector<Patch> patches_over(const Earth& earth, const Point& middle, double reach);

std::vector<Patch> patches_over_earth(const Earth& earth);

/// Returns patches that hold an area, given a box round its outline.
std::vector<Patch> patches_over_area(const Earth& earth, const GeodesicArea& area, const Box3& outline);

}  // namespace sepcircle::globe
