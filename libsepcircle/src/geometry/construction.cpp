/// The formulas for circles, by the method of geometry/cone.h.
#include "geometry/construction.h"

#include "geometry/arc_formulas.h"
#include "numbers/processor.h"
#include "numbers/rough.h"

namespace sepcircle {

Construction Construction::touching(const Site& a, const Site& b, const Site& c) {
  if (a.is_infinity()) return {c, {}, b, Kind::horizon};
  if (b.is_infinity()) return {a, {}, c, Kind::horizon};
  if (c.is_infinity()) return {b, {}, a, Kind::horizon};
  using cone::rank;
  if (rank(b) < rank(a) && rank(b) <= rank(c)) return {b, c, a};
  if (rank(c) < rank(a)) return {c, a, b};
  return {a, b, c};
}

namespace cone {
namespace {

/// For a point q this is half of |c - q|^2 - (rho + w)^2; for a line, its length times (distance - rho - w).
template <class T>
Condition<T> plane_of(const Site& site, const Point& origin, double origin_weight) {
  if (site.is_arc()) return arc_plane<T>(site, origin, origin_weight);
  const Vector<T> back = between<T>(*site.from, origin);
  const bool level = site.weight == origin_weight;
  const T extra = level ? T{} : T{site.weight} - T{origin_weight};
  if (site.is_point()) {
    return {back, -extra, (level ? dot(back, back) : dot(back, back) - extra * extra) * T{0.5}};
  }
  const Vector<T> normal = turned_left(site.along<T>());
  const T size = length(normal);
  return {normal, -size, level ? dot(normal, back) : dot(normal, back) - size * extra};
}

/// Cramer's rule. The determinant is positive just when the contacts run anticlockwise.
template <class T>
Existence meet_planes(const Condition<T>& a, const Condition<T>& b, const Condition<T>& c,
                      Coordinates<T>& circle) {
  const T bc = cross(b.normal, c.normal);
  const T ca = cross(c.normal, a.normal);
  const T ab = cross(a.normal, b.normal);
  circle.scale = -(a.slope * bc + b.slope * ca + c.slope * ab);
  if (const Existence v = when_positive(circle.scale); v != Existence::exists) return v;
  circle.radius = a.offset * bc + b.offset * ca + c.offset * ab;
  circle.center = turned_left(a.normal * (c.slope * b.offset - b.slope * c.offset) +
                              b.normal * (a.slope * c.offset - c.slope * a.offset) +
                              c.normal * (b.slope * a.offset - a.slope * b.offset));
  return Existence::exists;
}

template <class T>
Existence touching(const Construction& construction, Coordinates<T>& circle) {
  if (construction.a.is_arc()) return touching_arc(construction, circle);
  const Point& origin = construction.origin();
  if (construction.a.is_line()) {
    return with_radius(
        meet_planes(plane_of<T>(construction.a, origin, 0), plane_of<T>(construction.b, origin, 0),
                    plane_of<T>(construction.c, origin, 0), circle),
        circle);
  }
  const double weight = construction.a.weight;
  const Condition<T> first = plane_of<T>(construction.b, origin, weight);
  if (const Existence v = unless_negative(first.offset); v != Existence::exists) return v;
  const Condition<T> second = plane_of<T>(construction.c, origin, weight);
  if (const Existence v = unless_negative(second.offset); v != Existence::exists) return v;
  const Condition<T> both = first + second;
  const Existence apart = when_positive(both.offset);
  if (apart == Existence::unsure) return apart;
  if (apart == Existence::absent) {  // The margin's own circle touches both.
    circle = {{}, T{-weight}, T{1.0}};
    return when_positive(circle.radius);
  }
  return with_radius(meet(first, second, both, weight, circle), circle);
}

template <class T>
Existence turning(const Construction& construction, Coordinates<T>& circle) {
  const Condition<T> other = plane_of<T>(construction.c, construction.origin(), construction.a.weight);
  if (const Existence v = when_positive(other.offset); v != Existence::exists) return v;
  const Vector<T> normal = construction.b.normal_at<T>(*construction.a.from);
  return with_radius(reach(normal, length(normal), other, construction.a.weight, circle), circle);
}

/// Touches a and c, with `limit` in the place of the site between them. That gives its plane for an apex,
/// from an origin, the step from there to the apex, and the apex's weight.
template <class T, class Limit>
Existence limited(const Construction& construction, const Limit& limit, Coordinates<T>& circle) {
  const Site& a = construction.a;
  const Site& c = construction.c;
  const Point& origin = construction.origin();
  if (a.is_point()) {
    const Condition<T> other = plane_of<T>(c, origin, a.weight);
    return meet(limit(origin, {}, T{a.weight}), other, other, a.weight, circle);
  }
  if (c.is_line() && (a.is_arc() || c.is_arc())) return limited_on_arc(construction, limit, circle);
  if (c.is_line())
    return meet_planes(plane_of<T>(a, origin, 0), limit(origin, {}, T{}), plane_of<T>(c, origin, 0), circle);
  const Point& apex = *c.from;
  const Condition<T> other = plane_of<T>(a, apex, c.weight);
  const Existence existence = meet(other, limit(apex, {}, T{c.weight}), other, c.weight, circle);
  circle.center = circle.center + between<T>(origin, apex) * circle.scale;
  return existence;
}

template <class T>
Existence tip(const Construction& construction, Coordinates<T>& circle) {
  const auto no_radius = [](const Point& /*origin*/, const Vector<T>& /*step*/, const T& weight) {
    return Condition<T>{{}, T{1.0}, -weight};
  };
  const Existence existence = limited(construction, no_radius, circle);
  circle.radius = T{};
  return existence;
}

template <class T>
Existence crossing(const Construction& construction, Coordinates<T>& circle) {
  const auto rail = [&](const Point& origin, const Vector<T>& step, const T& /*weight*/) {
    const Vector<T> normal = turned_left(construction.b.along<T>());
    return Condition<T>{normal, T{}, dot(normal, between<T>(*construction.b.from, origin) + step)};
  };
  return with_radius(limited(construction, rail, circle), circle);
}

template <class T>
Existence diametral(const Construction& construction, Coordinates<T>& circle) {
  const Vector<T> half = between<T>(*construction.a.from, *construction.b.from) * T{0.5};
  circle = {
      half,
      construction.a == construction.b ? T{-construction.a.weight} : length(half) - T{construction.a.weight},
      T{1.0}};
  return Existence::exists;
}

template <class T>
Ray<T> ray_from(const Site& site, const Seed& seed) {
  if (site.is_arc()) return ray_from_arc<T>(site, seed);
  const Vector<T> step = seed.seen_from<T>(*site.from);
  if (site.is_line()) {
    const Vector<T> normal = turned_left(site.along<T>());
    return {normal, length(normal), dot(normal, step)};
  }
  const bool on_site = seed.fraction == 0 ? *seed.from == *site.from : sign_of([&]<class U>(NumberType<U>) {
                                                                         const auto v =
                                                                             seed.seen_from<U>(*site.from);
                                                                         return dot(v, v);
                                                                       }) == 0;
  if (on_site) return {{T{1.0}, T{}}, T{1.0}, T{}};  // Any direction will do.
  return {step, length(step), dot(step, step)};
}

template <class T>
Existence centered(const Construction& construction, Coordinates<T>& circle) {
  const Ray<T> ray = ray_from<T>(construction.a, construction.seed());
  circle = {construction.seed().seen_from<T>(construction.origin()) * ray.size,
            ray.height - ray.size * T{construction.a.weight}, ray.size};
  return when_positive(circle.scale);
}

/// The centre is seed + t direction and the radius is height / size - weight + t size. Touching c is linear
/// in t, as the squares cancel.
template <class T>
Existence grown(const Construction& construction, Coordinates<T>& circle) {
  const Seed seed = construction.seed();
  const Ray<T> ray = ray_from<T>(construction.a, seed);
  const T start = ray.height - ray.size * T{construction.a.weight};
  const Site& other = construction.c;
  const T needed = start + ray.size * other.focal_weight<T>();
  Vector<T> back = seed.seen_from<T>(*other.from);
  T numerator;  // The parameter t is numerator / (size * rate).
  T rate;
  if (other.is_straight()) {
    const Vector<T> normal = turned_left(other.along<T>());
    const T size = length(normal);
    numerator = ray.size * dot(normal, back) - size * needed;
    rate = size * ray.size - dot(normal, ray.direction);
  } else {
    if (other.is_arc()) back = back - other.spoke<T>();
    numerator = dot(ray.direction, ray.direction) * dot(back, back) - needed * needed;
    rate = (needed - dot(back, ray.direction)) * ray.size * T{2.0};
  }
  if (other.is_concave()) {
    numerator = -numerator;
    rate = -rate;
  }
  if (const Existence v = unless_negative(numerator); v != Existence::exists) return v;
  if (const Existence v = when_positive(rate); v != Existence::exists) return v;
  circle.scale = ray.size * rate;
  circle.center = seed.seen_from<T>(construction.origin()) * circle.scale + ray.direction * numerator;
  circle.radius = start * rate + ray.size * numerator;
  return when_positive(circle.radius);
}

template <class T>
Existence horizon(const Construction& construction, Coordinates<T>& circle) {
  const Site& a = construction.a;
  const Site& c = construction.c;
  if (!construction.has_arc() && *a.from == *c.from) return Existence::absent;
  Vector<T> back = a.focus_from<T>(*c.from);
  if (c.is_arc()) back = back - c.spoke<T>();
  if (!construction.has_arc() && a.weight == c.weight)
    return half_plane(turned_left(back), length(back), circle);
  const T extra = c.focal_weight<T>() - a.focal_weight<T>();
  const T discriminant = dot(back, back) - extra * extra;
  if (const Existence v = unless_negative(discriminant); v != Existence::exists) return v;
  return half_plane(back * extra + turned_left(back) * sqrt(discriminant), dot(back, back), circle);
}

template <class T>
Existence by_kind(const Construction& construction, Coordinates<T>& circle) {
  switch (construction.kind) {
    case Construction::Kind::touching: return touching(construction, circle);
    case Construction::Kind::turning: return turning(construction, circle);
    case Construction::Kind::tip: return tip(construction, circle);
    case Construction::Kind::crossing: return crossing(construction, circle);
    case Construction::Kind::diametral: return diametral(construction, circle);
    case Construction::Kind::osculating: return osculating(construction, circle);
    case Construction::Kind::peak: return peak(construction, circle);
    case Construction::Kind::peak_on_rail: return peak_on_rail(construction, circle);
    case Construction::Kind::centered: return centered(construction, circle);
    case Construction::Kind::grown: return grown(construction, circle);
    case Construction::Kind::horizon: return horizon(construction, circle);
    case Construction::Kind::open: {
      const Ray<T> ray = ray_from<T>(construction.a, construction.seed());
      return half_plane(ray.direction, ray.size, circle);
    }
    case Construction::Kind::grazing: {
      const Vector<T> normal = construction.b.normal_at<T>(*construction.a.from);
      return half_plane(normal, length(normal), circle);
    }
    case Construction::Kind::facing: {
      Vector<T> normal{T{1.0}, T{}};
      for (int turn = 0; turn < construction.quarter; ++turn) normal = turned_left(normal);
      return half_plane(normal, T{1.0}, circle);
    }
  }
  return Existence::absent;
}

}  // namespace
}  // namespace cone

template <class T>
Existence construct(const Construction& construction, Coordinates<T>& circle) {
  Existence existence = cone::by_kind(construction, circle);
  using enum Construction::Kind;
  if (!construction.has_arc() || construction.is_half_plane() || construction.kind == osculating ||
      construction.kind == centered)
    return existence;
  for (const Site* site : {&construction.a, &construction.b, &construction.c}) {
    if (existence == Existence::exists && site->is_concave())
      existence = cone::when_smaller_than(*site, circle);
  }
  return existence;
}

#if defined(__x86_64__)
/// Without this each exact product is a call into the C library.
[[gnu::target("fma"), gnu::flatten]] static Existence construct_with_fma(const Construction& construction,
                                                                         Coordinates<FineInterval>& circle) {
  return construct(construction, circle);
}
#endif

[[gnu::flatten]] Existence construct_fine(const Construction& construction,
                                          Coordinates<FineInterval>& circle) {
#if defined(__x86_64__)
  if (uses_avx_and_fma) return construct_with_fma(construction, circle);
#endif
  return construct(construction, circle);
}

[[gnu::flatten]] Existence construct_interval(const Construction& construction,
                                              Coordinates<Interval>& circle) {
  return construct(construction, circle);
}

[[gnu::flatten]] std::optional<RoughCircle> construct_rough(const Construction& construction) {
  if (construction.has_arc()) return std::nullopt;
  Coordinates<Rough> circle;
  const Existence existence = construction.kind == Construction::Kind::turning
                                  ? cone::turning(construction, circle)
                                  : cone::touching(construction, circle);
  if (existence != Existence::exists) return std::nullopt;
  const double inverse = 1 / circle.scale.value;
  const Point& origin = construction.origin();
  return RoughCircle{{origin.x + circle.center.x.value * inverse, origin.y + circle.center.y.value * inverse},
                     circle.radius.value * inverse};
}

template Existence construct(const Construction&, Coordinates<Exact>&);

}  // namespace sepcircle
