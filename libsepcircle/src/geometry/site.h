/// The simple things that a circle can touch.
#pragma once

#include "geometry/vector.h"

namespace sepcircle {

/// A point, a directed line with circles on its left, or the point at infinity. It refers to coordinates
/// that others own.
///
/// A circle of radius r touches a site when its centre is r + `weight` away. So an obstacle's weight is its
/// clearance, and an inside vertex's weight is minus the margin.
struct Site {
  const Point* from = nullptr;
  const Point* to = nullptr;
  double weight = 0;

  static Site point(const Point& at, double weight) { return {&at, nullptr, weight}; }
  static Site line(const Point& from, const Point& to, double weight) { return {&from, &to, weight}; }

  [[nodiscard]] bool is_infinity() const { return from == nullptr; }
  [[nodiscard]] bool is_line() const { return to != nullptr; }
  [[nodiscard]] bool is_point() const { return from != nullptr && to == nullptr; }
  [[nodiscard]] Site start() const { return point(*from, weight); }
  [[nodiscard]] Site end() const { return point(*to, weight); }
  [[nodiscard]] Site reversed() const { return {to, from, weight}; }

  template <class T>
  [[nodiscard]] Vector<T> along() const {
    return between<T>(*from, *to);
  }

  [[gnu::always_inline]] friend bool operator==(const Site& a, const Site& b) {
    const auto same = [](const Point* p, const Point* q) { return p == q || (p && q && *p == *q); };
    return same(a.from, b.from) && same(a.to, b.to) && a.weight == b.weight;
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
