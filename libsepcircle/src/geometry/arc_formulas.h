/// The formulas for circles that only arcs need. To them an arc is its whole circle, which is a point at its
/// centre with a weight. They are not inlined, so that those for points and straight lines stay compact.
#pragma once

#include "geometry/cone.h"

namespace sepcircle::cone {

/// The cone of a point or an arc, measured from `origin`.
template <class T>
struct Apex {
  Apex(const Site& site, const Point& from)
      : origin{from},
        focus{site.focus_from<T>(from)},
        weight{site.focal_weight<T>()},
        is_concave{site.is_concave()} {}

  const Point& origin;
  Vector<T> focus;
  T weight;
  bool is_concave;
};

template <class T>
Condition<T> line_plane(const Site& line, const Apex<T>& apex) {
  const Vector<T> normal = turned_left(line.along<T>());
  const T size = length(normal);
  return {
      normal, -size,
      dot(normal, between<T>(*line.from, apex.origin) + apex.focus) - size * (T{line.weight} - apex.weight)};
}

/// A circle is clear of a concave arc when its centre is nearer to the focus, so that plane's sign is turned.
template <class T>
[[gnu::noinline]] Condition<T> plane_from(const Apex<T>& apex, const Site& site) {
  if (site.is_straight()) return line_plane(site, apex);
  const Vector<T> back = apex.focus - site.focus_from<T>(apex.origin);
  const T extra = site.focal_weight<T>() - apex.weight;
  const T offset = (dot(back, back) - extra * extra) * T{0.5};
  return site.is_concave() ? Condition<T>{-back, extra, -offset} : Condition<T>{back, -extra, offset};
}

template <class T>
[[gnu::noinline]] Condition<T> arc_plane(const Site& arc, const Point& origin, double origin_weight) {
  return plane_from(Apex<T>{Site::point(origin, origin_weight), origin}, arc);
}

/// Circles in a concave arc have rho < 0, and shrink away from the apex. Turning the signs of rho and of the
/// plane gives a cone like any other, and keeps the order of the contacts.
template <class T>
Condition<T> upright(const Apex<T>& apex, const Condition<T>& plane) {
  return apex.is_concave ? Condition<T>{-plane.normal, plane.slope, -plane.offset} : plane;
}

/// Does the same as `meet` on an arc's cone, for planes that are upright.
template <class T>
[[gnu::noinline]] Existence meet_on(const Apex<T>& apex, const Condition<T>& first,
                                    const Condition<T>& second, const Condition<T>& real,
                                    Coordinates<T>& circle) {
  const Existence existence = meet(first, second, real, 0, circle);
  // Near the apex the scale is far less sure than the circle, so an interval must not carry it any further.
  if constexpr (!std::is_same_v<T, Exact>) {
    const T inverse = T{1.0} / circle.scale;
    circle = {circle.center * inverse, circle.radius * inverse, T{1.0}};
  }
  circle.center = circle.center + apex.focus * circle.scale;
  circle.radius = (apex.is_concave ? -circle.radius : circle.radius) - apex.weight * circle.scale;
  return existence;
}

/// A concave arc's plane also holds the circles that lie round its own, and this rules them out. It rules out
/// the arc's own circle too, which is found through its ends.
template <class T>
[[gnu::noinline]] Existence when_smaller_than(const Site& concave, const Coordinates<T>& circle) {
  return when_positive(-(circle.radius + concave.focal_weight<T>() * circle.scale));
}

/// Touches three sites, of which the first is an arc and none is a point.
template <class T>
[[gnu::noinline]] Existence touching_arc(const Construction& construction, Coordinates<T>& circle) {
  const Apex<T> apex{construction.a, construction.origin()};
  const Condition<T> first = upright(apex, plane_from(apex, construction.b));
  if (const Existence v = unless_negative(first.offset); v != Existence::exists) return v;
  const Condition<T> second = upright(apex, plane_from(apex, construction.c));
  if (const Existence v = unless_negative(second.offset); v != Existence::exists) return v;
  const Condition<T> both = first + second;
  if (const Existence v = when_positive(both.offset); v != Existence::exists) return v;
  return with_radius(meet_on(apex, first, second, both, circle), circle);
}

/// Touches a and c, of which one is an arc and neither is a point, and meets the plane that `limit` gives for
/// an apex.
template <class T, class Limit>
[[gnu::noinline]] Existence limited_on_arc(const Construction& construction, const Limit& limit,
                                           Coordinates<T>& circle) {
  const bool is_on_a = rank(construction.a) <= rank(construction.c);
  const Apex<T> apex{is_on_a ? construction.a : construction.c, construction.origin()};
  const Condition<T> other = upright(apex, plane_from(apex, is_on_a ? construction.c : construction.a));
  if (const Existence v = when_positive(other.offset); v != Existence::exists) return v;
  const Condition<T> bound = upright(apex, limit(apex.origin, apex.focus, apex.weight));
  return meet_on(apex, is_on_a ? bound : other, is_on_a ? other : bound, other, circle);
}

template <class T>
[[gnu::noinline]] Existence osculating(const Construction& construction, Coordinates<T>& circle) {
  circle = {construction.b.spoke<T>(), -construction.b.focal_weight<T>(), T{1.0}};
  return when_positive(circle.radius);
}

/// Both contacts lie on the line through the arc's centre that is normal to c. Along `way`, of length `size`,
/// that centre is `height / size` from c's line or focus, so `gap / size` is the circle's diameter.
template <class T>
[[gnu::noinline]] Existence peak(const Construction& construction, Coordinates<T>& circle) {
  const Apex<T> apex{construction.a, construction.origin()};
  const Site& other = construction.c;
  Vector<T> way =
      other.is_straight() ? turned_left(other.along<T>()) : apex.focus - other.focus_from<T>(apex.origin);
  T height = dot(way, other.is_straight() ? between<T>(*other.from, apex.origin) + apex.focus : way);
  if (other.is_concave()) {
    way = -way;
    height = -height;
  }
  const T size = length(way);
  if (const Existence v = when_positive(size); v != Existence::exists) return v;
  const T gap = height - size * (apex.weight + other.focal_weight<T>());
  circle.scale = dot(way, way) * T{2.0};
  circle.center = apex.focus * circle.scale - way * (size * apex.weight * T{2.0} + gap);
  circle.radius = gap * size;
  return when_positive(circle.radius);
}

/// The centre is the foot of the arc's centre on the line.
template <class T>
[[gnu::noinline]] Existence peak_on_rail(const Construction& construction, Coordinates<T>& circle) {
  const Apex<T> apex{construction.a, construction.origin()};
  const Vector<T> normal = turned_left(construction.b.along<T>());
  const T depth = -dot(normal, between<T>(*construction.b.from, apex.origin) + apex.focus);
  if (const Existence v = when_positive(depth); v != Existence::exists) return v;
  circle.scale = dot(normal, normal);
  circle.center = apex.focus * circle.scale + normal * depth;
  circle.radius = -(apex.weight * circle.scale + depth * length(normal));
  return when_positive(circle.radius);
}

/// Does the same as `ray_from` for an arc. The seed must not be at its centre.
template <class T>
[[gnu::noinline]] Ray<T> ray_from_arc(const Site& arc, const Seed& seed) {
  const Vector<T> spoke = arc.spoke<T>();
  const Vector<T> step = seed.seen_from<T>(*arc.from) - spoke;
  const T size = length(step);
  const T height = dot(step, step) - size * length(spoke);
  return arc.is_concave() ? Ray<T>{-step, size, -height} : Ray<T>{step, size, height};
}

}  // namespace sepcircle::cone
