/// Circles described by the input that defines them, so that any number type can compute them.
#pragma once

#include <cstdint>

#include "geometry/site.h"

namespace sepcircle {

struct Construction {
  enum class Kind : std::uint8_t {
    touching,   ///< Touches a, b and c, anticlockwise. At most one is an inside vertex, unless all are.
    turning,    ///< Touches the line b just at its end a, and touches c.
    tip,        ///< Has no radius: where the free arc from a to c closes.
    crossing,   ///< Touches a and c as its centre, moving into their free arc, leaves the left of the line b.
    diametral,  ///< Has the points a and b at the ends of a diameter.
    osculating,    ///< Runs along the whole of the concave arc b, from its end a to its end c.
    peak,          ///< The largest that touches the concave arc a, and c. The two contacts are opposite.
    peak_on_rail,  ///< The largest that touches the concave arc a and has its centre on the line b, left of
                   ///< a's.
    centered,      ///< Has its centre at the seed and touches a. Its radius is negative if a covers the seed.
    grown,         ///< Grown from `centered`, straight away from a, until it touches c.
    // The rest are half-planes: circles through the point at infinity.
    open,     ///< What `grown` becomes when nothing stops it.
    horizon,  ///< Touches a, then infinity, then c. Here and below, a and c curve away.
    grazing,  ///< Touches the convex arc b just at its end a.
    facing,   ///< Touches a and opens towards `quarter` right angles from the x axis.
  };

  Site a{};
  Site b{};
  Site c{};
  Kind kind = Kind::touching;
  std::uint8_t quarter = 0;

  /// Returns the circle that touches three sites anticlockwise, one of which may be infinity.
  static Construction touching(const Site& a, const Site& b, const Site& c);
  static Construction turning(const Site& end, const Site& line, const Site& other) {
    return {end, line, other, Kind::turning};
  }
  static Construction osculating(const Site& arc) { return {arc.start(), arc, arc.end(), Kind::osculating}; }
  /// One of the sites must be concave.
  static Construction peak(const Site& a, const Site& b) {
    return a.is_concave() ? Construction{a, {}, b, Kind::peak} : Construction{b, {}, a, Kind::peak};
  }
  static Construction from_seed(Kind kind, const Seed& seed, const Site& a, const Site& c = {}) {
    return {a, {seed.from, seed.to, seed.fraction}, c, kind};
  }

  [[nodiscard]] bool is_half_plane() const { return kind >= Kind::open; }
  [[nodiscard]] bool has_seed() const { return kind >= Kind::centered && kind <= Kind::open; }
  [[nodiscard]] bool has_arc() const { return a.is_arc() || b.is_arc() || c.is_arc(); }
  [[nodiscard]] Seed seed() const { return {b.from, b.to, b.weight}; }

  /// Returns whether the circle touches `site` by its definition. Ties of this kind need no arithmetic.
  [[nodiscard, gnu::always_inline]] bool names(const Site& site) const {
    return site == a || site == c ||
           (site == b && kind != Kind::crossing && kind != Kind::peak_on_rail && !has_seed());
  }

  /// Returns the point from which coordinates are measured, to keep them small.
  [[nodiscard]] const Point& origin() const {
    return kind == Kind::centered || kind == Kind::grown ? *b.from : *a.from;
  }
};

/// A circle with centre `origin + center / scale` and radius `radius / scale`, where scale > 0. For a
/// half-plane, `center` is the inward normal and `radius` and `scale` are its length.
template <class T>
struct Coordinates {
  Vector<T> center;
  T radius;
  T scale;
};

enum class Existence : std::uint8_t { exists, absent, unsure };

/// Computes the circle, if there is one and T can tell. Instantiated for Exact.
template <class T>
Existence construct(const Construction& construction, Coordinates<T>& circle);
/// The next two functions do the same for the two filters, with every operation inlined.
Existence construct_fine(const Construction& construction, Coordinates<FineInterval>& circle);
Existence construct_interval(const Construction& construction, Coordinates<Interval>& circle);

/// A circle in plain doubles, with no bound on its error.
struct RoughCircle {
  Point center;
  double radius = 0;
};

/// Guesses a `touching` or `turning` circle among straight sites. Returns nothing if there seems to be none.
std::optional<RoughCircle> construct_rough(const Construction& construction);

}  // namespace sepcircle
