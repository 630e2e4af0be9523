/// Convex polygons of offsets, and linear functions on them.
#pragma once

#include <array>
#include <boost/container/small_vector.hpp>
#include <span>

#include "globe/geodesy/vectors.h"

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
/// Cuts the polygon in two, across its longer side.
std::array<Convex, 2> halves_of(const Convex& polygon);
Convex hull_of(std::span<const Vector2> offsets);
Vector2 mean_of(const Convex& polygon);
double max_on(const Convex& polygon, const Linear& function);

struct Optimum {
  double value = -infinity;
  Vector2 offset{};
};

/// Returns the point of the polygon where the least of the functions is greatest.
Optimum maximise_minimum(const Convex& polygon, std::span<const Linear> functions);

struct Rectangle {
  Vector2 center;
  Vector2 axis;  // The direction of the longer side.
  double half_length = infinity;
  double half_width = infinity;
};

Rectangle rectangle_round(const Convex& polygon);

}  // namespace sepcircle::globe
