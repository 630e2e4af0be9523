/// Circles that touch two straight sites with no clearance. Their centres are rounded to the nearest doubles,
/// so they depend on nothing but the sites.
#pragma once

#include "diagram/edge_curve.h"
#include "geometry/nearest_point.h"

namespace sepcircle::zones {

/// Returns the direction in which a centre moves steadily, with the first site on its right.
template <class T>
Vector<T> way_along(const Site& right, const Site& left) {
  if (right.is_line()) return right.along<T>();
  return left.is_line() ? -left.along<T>() : turned_left(between<T>(*left.from, *right.from));
}

double distance_to(const Site& site, const Point& center);

/// Returns the circle of a radius, on the same side of the narrowest place as another centre. It returns
/// nothing if the sites are parallel lines.
std::optional<EmptyCircle> circle_of_radius(const Site& right, const Site& left, double radius,
                                            const Point& beyond);

/// Returns the circle whose centre lies in a direction from a point. `direction` gives that for a number
/// type.
template <class Direction>
EmptyCircle circle_towards(const Point& point, const Direction& direction, const Site& other) {
  const Point center = nearest_point(point, [&]<class T>(NumberType<T> number_type) {
    const Vector<T> way = direction(number_type);
    const Vector<T> step = between<T>(point, *other.from);
    if (!other.is_line()) return ScaledStep<T>{way * dot(step, step), T{2.0} * dot(way, step)};
    const Vector<T> along = other.along<T>();
    return ScaledStep<T>{way * cross(step, along),
                         sqrt(dot(way, way) * dot(along, along)) - cross(along, way)};
  });
  return {center, length_of(center - point)};
}

}  // namespace sepcircle::zones
