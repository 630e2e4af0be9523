/// The simple things that a circle can touch.
#pragma once

#include "geometry/bend.h"
#include "geometry/vector.h"

namespace sepcircle {

/// A point, a directed line with circles on its left, or the point at infinity. The line is straight or an
/// arc. It refers to coordinates that others own.
///
/// A circle of radius r touches a site when its centre is r + `weight` away. So an obstacle's weight is its
/// clearance, and an inside vertex's weight is minus the margin.
struct Site {
  const Point* from = nullptr;
  const Point* to = nullptr;
  double weight = 0;
  Bend bend{};

  static Site point(const Point& at, double weight) { return {&at, nullptr, weight}; }
  static Site line(const Point& from, const Point& to, double weight) { return {&from, &to, weight}; }

  [[nodiscard]] bool is_infinity() const { return from == nullptr; }
  [[nodiscard]] bool is_line() const { return to != nullptr; }
  [[nodiscard]] bool is_point() const { return from != nullptr && to == nullptr; }
  [[nodiscard]] bool is_arc() const { return bend.is_arc(); }
  [[nodiscard]] bool is_straight() const { return is_line() && !is_arc(); }
  /// Returns whether it is the side of an arc that curves round the circles that touch it.
  [[nodiscard]] bool is_concave() const { return bend.turns_left(); }
  /// Returns whether it is a point, or the other side of an arc.
  [[nodiscard]] bool curves_away() const { return !is_straight() && !is_concave(); }

  [[nodiscard]] Site start() const { return point(*from, weight); }
  [[nodiscard]] Site end() const { return point(*to, weight); }
  [[nodiscard]] Site reversed() const { return {to, from, weight, bend.reversed()}; }

  /// Returns whether two arcs have the same ends and the same circle: they are one, or two halves of a whole.
  [[nodiscard]] bool shares_circle_with(const Site& arc) const {
    if (!is_arc() || weight != arc.weight) return false;
    return (*from == *arc.from && *to == *arc.to && bend.offset() == arc.bend.offset()) ||
           (*from == *arc.to && *to == *arc.from && bend.offset() == -arc.bend.offset());
  }

  template <class T>
  [[nodiscard]] Vector<T> along() const {
    return between<T>(*from, *to);
  }

  /// Returns the step from an arc's start to its centre. What only arcs need is not inlined, so that the
  /// formulas stay compact for straight obstacles.
  template <class T>
  [[nodiscard, gnu::noinline]] Vector<T> spoke() const {
    const Vector<T> chord = along<T>();
    return chord * T{0.5} + turned_left(chord) * T{bend.offset()};
  }

  /// Returns a line's direction at its start.
  template <class T>
  [[nodiscard]] Vector<T> heading() const {
    if (!is_arc()) return along<T>();
    return turned_left(is_concave() ? -spoke<T>() : spoke<T>());
  }

  /// Returns a line's normal at one of its ends, towards its circles.
  template <class T>
  [[nodiscard]] Vector<T> normal_at(const Point& end) const {
    return turned_left(!is_arc() || end == *from ? heading<T>() : -reversed().heading<T>());
  }

  /// Returns the step from `origin` to the point, or to the arc's centre.
  template <class T>
  [[nodiscard]] Vector<T> focus_from(const Point& origin) const {
    return is_arc() ? between<T>(origin, *from) + spoke<T>() : between<T>(origin, *from);
  }

  /// Returns the weight that the focus has, as a point that stands for the site: a circle of radius r touches
  /// the site when its centre is |r + that| from the focus. On an arc's concave side the sum is negative.
  template <class T>
  [[nodiscard]] T focal_weight() const {
    return is_arc() ? weight_and_radius<T>() : T{weight};
  }

  template <class T>
  [[nodiscard, gnu::noinline]] T weight_and_radius() const {
    const Vector<T> step = spoke<T>();
    const T radius = sqrt(dot(step, step));
    return is_concave() ? T{weight} - radius : T{weight} + radius;
  }

  [[gnu::always_inline]] friend bool operator==(const Site& a, const Site& b) {
    const auto same = [](const Point* p, const Point* q) { return p == q || (p && q && *p == *q); };
    return same(a.from, b.from) && same(a.to, b.to) && a.weight == b.weight && a.bend == b.bend;
  }
};

/// The point exactly `fraction` of the way along a segment, which need not be a pair of doubles.
struct Seed {
  const Point* from = nullptr;
  const Point* to = nullptr;
  double fraction = 0;

  static Seed at(const Point& point) { return {&point, &point, 0}; }

  /// Returns the step from `origin` to the seed.
  template <class T>
  [[nodiscard]] Vector<T> seen_from(const Point& origin) const {
    if (fraction == 0) return between<T>(origin, *from);
    return between<T>(origin, *from) + between<T>(*from, *to) * T{fraction};
  }

  [[nodiscard]] Point rounded() const {
    return {from->x + fraction * (to->x - from->x), from->y + fraction * (to->y - from->y)};
  }
};

}  // namespace sepcircle
