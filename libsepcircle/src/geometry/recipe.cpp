/// The formulas for circles. Put the origin at a point site of weight w and write rho = r + w. Circles that
/// touch that site form the cone x^2 + y^2 = rho^2, and on it every other site is a plane in (x, y, rho).
#include "geometry/recipe.h"

namespace sepcircle {

Recipe Recipe::touching(const Site& a, const Site& b, const Site& c) {
  if (a.is_infinity()) return {c, {}, b, Kind::horizon};
  if (b.is_infinity()) return {a, {}, c, Kind::horizon};
  if (c.is_infinity()) return {b, {}, a, Kind::horizon};
  // The lightest point comes first: only an inside vertex's cone can be entered from the wrong side.
  const auto rank = [](const Site& site) { return site.is_line() ? max_coordinate * 2 : site.weight; };
  if (rank(b) < rank(a) && rank(b) <= rank(c)) return {b, c, a};
  if (rank(c) < rank(a)) return {c, a, b};
  return {a, b, c};
}

namespace {

template <class T>
Verdict when_positive(const T& value) {
  const auto sign = value.sign();
  if (!sign) return Verdict::unsure;
  return *sign > 0 ? Verdict::exists : Verdict::absent;
}

template <class T>
Verdict unless_negative(const T& value) {
  const auto sign = value.sign();
  if (!sign) return Verdict::unsure;
  return *sign >= 0 ? Verdict::exists : Verdict::absent;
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

/// For a point q this is half of |c - q|^2 - (rho + w)^2; for a line, its length times (distance - rho - w).
template <class T>
Condition<T> plane_of(const Site& site, const Point& origin, double origin_weight) {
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

template <class T>
Condition<T> operator+(const Condition<T>& a, const Condition<T>& b) {
  return {a.normal + b.normal, a.slope + b.slope, a.offset + b.offset};
}

/// Follows the cone's ray in `direction`, of the given length, to `plane`.
template <class T>
Verdict reach(const Vector<T>& direction, const T& size, const Condition<T>& plane, double origin_weight,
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
Verdict meet(const Condition<T>& first, const Condition<T>& second, const Condition<T>& real,
             double origin_weight, Coordinates<T>& circle) {
  const Vector<T> m = first.normal * second.offset - second.normal * first.offset;
  const T m_slope = first.slope * second.offset - second.slope * first.offset;
  const T size = dot(m, m);
  const T discriminant = size - m_slope * m_slope;
  if (const Verdict v = unless_negative(discriminant); v != Verdict::exists) return v;
  const Vector<T> direction = m * -m_slope - turned_left(m) * sqrt(discriminant);
  return reach(direction, size, real, origin_weight, circle);
}

/// Cramer's rule. The determinant is positive just when the contacts run anticlockwise.
template <class T>
Verdict meet_planes(const Condition<T>& a, const Condition<T>& b, const Condition<T>& c,
                    Coordinates<T>& circle) {
  const T bc = cross(b.normal, c.normal);
  const T ca = cross(c.normal, a.normal);
  const T ab = cross(a.normal, b.normal);
  circle.scale = -(a.slope * bc + b.slope * ca + c.slope * ab);
  if (const Verdict v = when_positive(circle.scale); v != Verdict::exists) return v;
  circle.radius = a.offset * bc + b.offset * ca + c.offset * ab;
  circle.center = turned_left(a.normal * (c.slope * b.offset - b.slope * c.offset) +
                              b.normal * (a.slope * c.offset - c.slope * a.offset) +
                              c.normal * (b.slope * a.offset - a.slope * b.offset));
  return Verdict::exists;
}

template <class T>
Verdict with_radius(Verdict verdict, const Coordinates<T>& circle) {
  return verdict == Verdict::exists ? when_positive(circle.radius) : verdict;
}

template <class T>
Verdict touching(const Recipe& recipe, Coordinates<T>& circle) {
  const Point& origin = recipe.origin();
  if (recipe.a.is_line()) {
    return with_radius(meet_planes(plane_of<T>(recipe.a, origin, 0), plane_of<T>(recipe.b, origin, 0),
                                   plane_of<T>(recipe.c, origin, 0), circle),
                       circle);
  }
  const double weight = recipe.a.weight;
  const Condition<T> first = plane_of<T>(recipe.b, origin, weight);
  if (const Verdict v = unless_negative(first.offset); v != Verdict::exists) return v;
  const Condition<T> second = plane_of<T>(recipe.c, origin, weight);
  if (const Verdict v = unless_negative(second.offset); v != Verdict::exists) return v;
  const Condition<T> both = first + second;
  const Verdict apart = when_positive(both.offset);
  if (apart == Verdict::unsure) return apart;
  if (apart == Verdict::absent) {  // The margin's own circle touches both.
    circle = {{}, T{-weight}, T{1.0}};
    return when_positive(circle.radius);
  }
  return with_radius(meet(first, second, both, weight, circle), circle);
}

template <class T>
Verdict turning(const Recipe& recipe, Coordinates<T>& circle) {
  const Condition<T> other = plane_of<T>(recipe.c, recipe.origin(), recipe.a.weight);
  if (const Verdict v = when_positive(other.offset); v != Verdict::exists) return v;
  const Vector<T> normal = turned_left(recipe.b.along<T>());
  return with_radius(reach(normal, length(normal), other, recipe.a.weight, circle), circle);
}

/// Touches a and c, with `limit` in the place of the site between them.
template <class T, class Limit>
Verdict limited(const Recipe& recipe, const Limit& limit, Coordinates<T>& circle) {
  const Point& origin = recipe.origin();
  if (recipe.a.is_point()) {
    const Condition<T> other = plane_of<T>(recipe.c, origin, recipe.a.weight);
    return meet(limit(origin, recipe.a.weight), other, other, recipe.a.weight, circle);
  }
  if (recipe.c.is_line()) {
    return meet_planes(plane_of<T>(recipe.a, origin, 0), limit(origin, 0), plane_of<T>(recipe.c, origin, 0),
                       circle);
  }
  const Point& apex = *recipe.c.from;
  const Condition<T> other = plane_of<T>(recipe.a, apex, recipe.c.weight);
  const Verdict verdict = meet(other, limit(apex, recipe.c.weight), other, recipe.c.weight, circle);
  circle.center = circle.center + between<T>(origin, apex) * circle.scale;
  return verdict;
}

template <class T>
Verdict tip(const Recipe& recipe, Coordinates<T>& circle) {
  const auto no_radius = [](const Point& /*origin*/, double weight) {
    return Condition<T>{{}, T{1.0}, T{-weight}};
  };
  const Verdict verdict = limited(recipe, no_radius, circle);
  circle.radius = T{};
  return verdict;
}

template <class T>
Verdict crossing(const Recipe& recipe, Coordinates<T>& circle) {
  const auto rail = [&](const Point& origin, double /*weight*/) {
    const Vector<T> normal = turned_left(recipe.b.along<T>());
    return Condition<T>{normal, T{}, dot(normal, between<T>(*recipe.b.from, origin))};
  };
  return with_radius(limited(recipe, rail, circle), circle);
}

template <class T>
Verdict diametral(const Recipe& recipe, Coordinates<T>& circle) {
  const Vector<T> half = between<T>(*recipe.a.from, *recipe.b.from) * T{0.5};
  circle = {half, recipe.a == recipe.b ? T{-recipe.a.weight} : length(half) - T{recipe.a.weight}, T{1.0}};
  return Verdict::exists;
}

/// The way straight from a site to a seed, which lies `height / size` from it.
template <class T>
struct Ray {
  Vector<T> direction;
  T size;
  T height;
};

template <class T>
Ray<T> ray_from(const Site& site, const Seed& seed) {
  const Vector<T> step = seed.seen_from<T>(*site.from);
  if (site.is_line()) {
    const Vector<T> normal = turned_left(site.along<T>());
    return {normal, length(normal), dot(normal, step)};
  }
  const bool on_site = seed.share == 0 ? *seed.from == *site.from : sign_of([&]<class U>(Rung<U>) {
                                                                      const auto v =
                                                                          seed.seen_from<U>(*site.from);
                                                                      return dot(v, v);
                                                                    }) == 0;
  if (on_site) return {{T{1.0}, T{}}, T{1.0}, T{}};  // Any way will do.
  return {step, length(step), dot(step, step)};
}

template <class T>
Verdict centered(const Recipe& recipe, Coordinates<T>& circle) {
  const Ray<T> ray = ray_from<T>(recipe.a, recipe.seed());
  circle = {recipe.seed().seen_from<T>(recipe.origin()) * ray.size,
            ray.height - ray.size * T{recipe.a.weight}, ray.size};
  return when_positive(circle.scale);
}

/// The centre is seed + t direction and the radius is height / size - weight + t size. Touching c is linear
/// in t, as the squares cancel.
template <class T>
Verdict grown(const Recipe& recipe, Coordinates<T>& circle) {
  const Seed seed = recipe.seed();
  const Ray<T> ray = ray_from<T>(recipe.a, seed);
  const T start = ray.height - ray.size * T{recipe.a.weight};
  const T needed = start + ray.size * T{recipe.c.weight};
  const Vector<T> back = seed.seen_from<T>(*recipe.c.from);
  T room;  // t = room / (size * rate)
  T rate;
  if (recipe.c.is_point()) {
    room = dot(ray.direction, ray.direction) * dot(back, back) - needed * needed;
    rate = (needed - dot(back, ray.direction)) * ray.size * T{2.0};
  } else {
    const Vector<T> normal = turned_left(recipe.c.along<T>());
    const T size = length(normal);
    room = ray.size * dot(normal, back) - size * needed;
    rate = size * ray.size - dot(normal, ray.direction);
  }
  if (const Verdict v = unless_negative(room); v != Verdict::exists) return v;
  if (const Verdict v = when_positive(rate); v != Verdict::exists) return v;
  circle.scale = ray.size * rate;
  circle.center = seed.seen_from<T>(recipe.origin()) * circle.scale + ray.direction * room;
  circle.radius = start * rate + ray.size * room;
  return when_positive(circle.radius);
}

template <class T>
Verdict half_plane(const Vector<T>& normal, const T& size, Coordinates<T>& circle) {
  circle = {normal, size, size};
  return when_positive(size);
}

template <class T>
Verdict horizon(const Recipe& recipe, Coordinates<T>& circle) {
  if (*recipe.a.from == *recipe.c.from) return Verdict::absent;
  const Vector<T> back = between<T>(*recipe.c.from, *recipe.a.from);
  if (recipe.a.weight == recipe.c.weight) return half_plane(turned_left(back), length(back), circle);
  const T extra = T{recipe.c.weight} - T{recipe.a.weight};
  const T discriminant = dot(back, back) - extra * extra;
  if (const Verdict v = unless_negative(discriminant); v != Verdict::exists) return v;
  return half_plane(back * extra + turned_left(back) * sqrt(discriminant), dot(back, back), circle);
}

}  // namespace

template <class T>
Verdict cook(const Recipe& recipe, Coordinates<T>& circle) {
  switch (recipe.kind) {
    case Recipe::Kind::touching: return touching(recipe, circle);
    case Recipe::Kind::turning: return turning(recipe, circle);
    case Recipe::Kind::tip: return tip(recipe, circle);
    case Recipe::Kind::crossing: return crossing(recipe, circle);
    case Recipe::Kind::diametral: return diametral(recipe, circle);
    case Recipe::Kind::centered: return centered(recipe, circle);
    case Recipe::Kind::grown: return grown(recipe, circle);
    case Recipe::Kind::horizon: return horizon(recipe, circle);
    case Recipe::Kind::open: {
      const Ray<T> ray = ray_from<T>(recipe.a, recipe.seed());
      return half_plane(ray.direction, ray.size, circle);
    }
    case Recipe::Kind::facing: {
      Vector<T> normal{T{1.0}, T{}};
      for (int turn = 0; turn < recipe.quarter; ++turn) normal = turned_left(normal);
      return half_plane(normal, T{1.0}, circle);
    }
  }
  return Verdict::absent;
}

/// The hot one, with every operation inlined.
[[gnu::flatten]] Verdict cook_fast(const Recipe& recipe, Coordinates<Fast>& circle) {
  return cook(recipe, circle);
}

template Verdict cook(const Recipe&, Coordinates<Fine>&);
template Verdict cook(const Recipe&, Coordinates<Exact>&);

}  // namespace sepcircle
