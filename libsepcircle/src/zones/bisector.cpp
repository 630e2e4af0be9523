#include "zones/bisector.h"

#include "diagram/inset.h"

namespace sepcircle::zones {
namespace {

std::optional<Point> center_between_lines(const Site& one, const Site& other, double radius) {
  if (sign_of([&]<class T>(NumberType<T>) { return cross(one.along<T>(), other.along<T>()); }) == 0)
    return std::nullopt;
  return nearest_point(*one.from, [&]<class T>(NumberType<T>) {
    const Vector<T> first = one.along<T>();
    const Vector<T> second = other.along<T>();
    const T first_level = T{radius} * sqrt(dot(first, first));
    const T second_level =
        T{radius} * sqrt(dot(second, second)) + cross(second, between<T>(*one.from, *other.from));
    return ScaledStep<T>{second * first_level - first * second_level, cross(first, second)};
  });
}

}  // namespace

double distance_to(const Site& site, const Point& center) {
  if (!site.is_line()) return length_of(center - *site.from);
  const Point along = *site.to - *site.from;
  return std::max(cross(along, center - *site.from) / length_of(along), 0.0);
}

std::optional<EmptyCircle> circle_of_radius(const Site& right, const Site& left, double radius,
                                            const Point& beyond) {
  if (right.is_line() && left.is_line()) {
    const std::optional<Point> center = center_between_lines(right, left, radius);
    return center ? std::optional{EmptyCircle{*center, radius}} : std::nullopt;
  }
  if (compare_gap(right, left, 2 * radius, 0) >= 0) return narrowest_between(right, left);
  const Point& point = right.is_line() ? *left.from : *right.from;
  const Site& other = right.is_line() ? right : left;
  const auto [x, y] = way_along<double>(right, left);
  const bool grows = dot(beyond - point, {x, y}) > 0;
  const Point center = nearest_point(point, [&]<class T>(NumberType<T>) {
    const Vector<T> way = way_along<T>(right, left) * T{grows ? 1.0 : -1.0};
    const T square = dot(way, way);
    const T size = sqrt(square);
    const Vector<T> step = between<T>(point, *other.from);
    if (!other.is_line())
      return ScaledStep<T>{step * size + way * sqrt(T{2 * radius} * T{2 * radius} - square), T{2.0} * size};
    const Vector<T> along = other.along<T>();
    const T height = cross(step, along);
    return ScaledStep<T>{way * sqrt(height * (T{2 * radius} * size - height)) +
                             turned_left(along) * (T{radius} * size - height),
                         square};
  });
  return EmptyCircle{center, radius};
}

}  // namespace sepcircle::zones
