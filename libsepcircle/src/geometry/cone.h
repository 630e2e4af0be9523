/// What the formulas for circles share. Put the origin at a point site of weight w and write rho = r + w.
/// Circles that touch that site form the cone x^2 + y^2 = rho^2, and on it every other site is a plane in
/// (x, y, rho).
#pragma once

#include "geometry/construction.h"

namespace sepcircle::cone {

/// Returns which site's cone serves best: the least. The lightest point does, as only an inside vertex's cone
/// can be entered from the wrong side. A concave arc's serves only against its like and straight lines.
inline double rank(const Site& site) {
  if (!site.is_line()) return site.weight;
  return max_coordinate * (!site.is_arc() ? 4 : site.is_concave() ? 3 : 2);
}

template <class T>
Existence when_positive(const T& value) {
  const auto sign = value.sign();
  if (!sign) return Existence::unsure;
  return *sign > 0 ? Existence::exists : Existence::absent;
}

template <class T>
Existence unless_negative(const T& value) {
  const auto sign = value.sign();
  if (!sign) return Existence::unsure;
  return *sign >= 0 ? Existence::exists : Existence::absent;
}

template <class T>
T length(const Vector<T>& v) {
  return sqrt(dot(v, v));
}

/// The plane normal . (x, y) + slope rho + offset: zero where the circle touches the site, negative where it
/// cuts it.
template <class T>
struct Condition {
  Vector<T> normal;
  T slope;
  T offset;
};

template <class T>
Condition<T> operator+(const Condition<T>& a, const Condition<T>& b) {
  return {a.normal + b.normal, a.slope + b.slope, a.offset + b.offset};
}

/// Follows the cone's ray in `direction`, of the given length, to `plane`.
template <class T>
Existence reach(const Vector<T>& direction, const T& size, const Condition<T>& plane, double origin_weight,
                Coordinates<T>& circle) {
  circle.scale = -(dot(plane.normal, direction) + plane.slope * size);
  circle.center = direction * plane.offset;
  circle.radius = size * plane.offset;
  if (origin_weight != 0) circle.radius = circle.radius - circle.scale * T{origin_weight};
  return when_positive(circle.scale);
}

/// Meets the cone with two planes. Eliminating their offsets leaves a plane m through the apex, which cuts
/// the cone in two rays: one for each cyclic order of the contacts. `real` is a plane with offset > 0.
template <class T>
Existence meet(const Condition<T>& first, const Condition<T>& second, const Condition<T>& real,
               double origin_weight, Coordinates<T>& circle) {
  const Vector<T> m = first.normal * second.offset - second.normal * first.offset;
  const T m_slope = first.slope * second.offset - second.slope * first.offset;
  const T size = dot(m, m);
  const T discriminant = size - m_slope * m_slope;
  if (const Existence v = unless_negative(discriminant); v != Existence::exists) return v;
  const Vector<T> direction = m * -m_slope - turned_left(m) * sqrt(discriminant);
  return reach(direction, size, real, origin_weight, circle);
}

template <class T>
Existence with_radius(Existence existence, const Coordinates<T>& circle) {
  return existence == Existence::exists ? when_positive(circle.radius) : existence;
}

/// The way straight from a site to a seed, which lies `height / size` from it.
template <class T>
struct Ray {
  Vector<T> direction;
  T size;
  T height;
};

template <class T>
Existence half_plane(const Vector<T>& normal, const T& size, Coordinates<T>& circle) {
  circle = {normal, size, size};
  return when_positive(size);
}

}  // namespace sepcircle::cone
