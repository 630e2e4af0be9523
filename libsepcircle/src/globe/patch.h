/// Patches of candidate centres, and the convex parts of them that linear bounds leave.
#pragma once

#include <array>
#include <boost/container/small_vector.hpp>

#include "globe/earth.h"

namespace sepcircle::globe {

/// A linear function of the offset from a patch's middle.
struct Linear {
  double value = 0;
  Vector2 slope{};

  [[nodiscard]] double at(const Vector2& offset) const { return value + dot(slope, offset); }
  friend Linear operator+(const Linear& a, double shift) { return {a.value + shift, a.slope}; }
  friend Linear operator-(const Linear& a, double shift) { return {a.value - shift, a.slope}; }
  friend Linear operator-(const Linear& a) { return {-a.value, -a.slope}; }
  friend Linear operator-(const Linear& a, const Linear& b) { return {a.value - b.value, a.slope - b.slope}; }
};

/// A convex polygon of offsets, which may be a segment, a point or empty.
using Convex = boost::container::small_vector<Vector2, 12>;

/// Keeps the part where the function is not negative.
void clip(Convex& polygon, const Linear& function);
/// Cuts it across its length.
std::array<Convex, 2> halves_of(const Convex& polygon);
Convex hull_of(std::span<Vector2> points);
Vector2 mean_of(const Convex& polygon);
double most_on(const Convex& polygon, const Linear& function);

struct Optimum {
  double value = -infinity;
  Vector2 offset{};
};

/// Where the least of the functions is greatest.
Optimum maximise_least(const Convex& polygon, std::span<const Linear> functions);

/// The places whose offsets from `middle`, as a Viewpoint has them, fill a rectangle. One with no width is a
/// stretch of a geodesic.
struct Patch {
  /// In units of b. The bounds on a patch and its parts hold up to this radius.
  static constexpr double most_radius = 0.8;

  Point middle{};
  double azimuth = 0;
  double half_length = 0;
  double half_width = 0;

  /// No place of it is further from the middle.
  [[nodiscard]] double radius() const { return length(Vector2{half_length, half_width}); }
  /// The most that an offset has along a direction.
  [[nodiscard]] double extent(const Vector2& direction) const {
    return std::abs(direction.x) * half_length + std::abs(direction.y) * half_width;
  }
  [[nodiscard]] Convex corners() const;
  /// A patch that holds a part of this one.
  [[nodiscard]] Patch round(const Earth& earth, const Convex& part) const;
  /// Four that hold it. It must have a width.
  [[nodiscard]] std::array<Patch, 4> quarters(const Earth& earth) const;
};

/// Patches that hold every place within `reach` of the middle.
std::vector<Patch> patches_over(const Earth& earth, const Point& middle, double reach);

}  // namespace sepcircle::globe
