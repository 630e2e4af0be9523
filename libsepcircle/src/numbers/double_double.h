/// Numbers of about 106 bits, as the unevaluated sum of two doubles.
///
/// The algorithms are those of Joldes, Muller and Popescu, "Tight and rigorous error bounds for basic
/// building blocks of double-word arithmetic" (2017). With u = 2^-53, each has a relative error below 16u^2.
#pragma once

#include <algorithm>
#include <cmath>

#include "numbers/residual.h"

namespace sepcircle {

struct DoubleDouble {
  double high = 0;
  double low = 0;
};

/// Returns the exact sum.
inline DoubleDouble two_sum(double a, double b) {
  const double sum = a + b;
  const double b_part = sum - a;
  return {sum, (a - (sum - b_part)) + (b - b_part)};
}

/// Returns the exact sum, given |a| >= |b|.
inline DoubleDouble ordered_two_sum(double a, double b) {
  const double sum = a + b;
  return {sum, b - (sum - a)};
}

/// Returns the exact product, unless it underflows.
inline DoubleDouble two_product(double a, double b) {
  const double product = a * b;
  return {product, residual(a, b, product)};
}

inline DoubleDouble operator-(DoubleDouble a) { return {-a.high, -a.low}; }

inline DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
  const DoubleDouble highs = two_sum(a.high, b.high);
  const DoubleDouble lows = two_sum(a.low, b.low);
  const DoubleDouble partial = ordered_two_sum(highs.high, highs.low + lows.high);
  return ordered_two_sum(partial.high, lows.low + partial.low);
}

inline DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
  const DoubleDouble highs = two_product(a.high, b.high);
  return ordered_two_sum(highs.high, highs.low + (a.high * b.low + a.low * b.high));
}

inline DoubleDouble operator/(DoubleDouble a, DoubleDouble b) {
  const double first = a.high / b.high;
  const DoubleDouble rest = a + -(b * DoubleDouble{first});
  return ordered_two_sum(first, rest.high / b.high);
}

/// One Newton step from the root in doubles, which squares its relative error. Needs a > 0.
inline DoubleDouble sqrt(DoubleDouble a) {
  const double first = std::sqrt(a.high);
  return ordered_two_sum(first, (a.low - residual(first, first, a.high)) / (2 * first));
}

/// Replaces std::hypot for finite numbers, since the last bit of that differs from one C library to another.
inline double portable_hypot(double x, double y) {
  const double larger = std::max(std::abs(x), std::abs(y));
  // Scaling by a power of two changes no digit, so only squares that could overflow or underflow need it.
  if (larger > 0x1p-200 && larger < 0x1p200) return sqrt(two_product(x, x) + two_product(y, y)).high;
  if (larger == 0) return 0;
  const int exponent = std::ilogb(larger);
  x = std::scalbn(x, -exponent);
  y = std::scalbn(y, -exponent);
  return std::scalbn(sqrt(two_product(x, x) + two_product(y, y)).high, exponent);
}

}  // namespace sepcircle
