/// Intervals as a midpoint and a certified bound on its error: the two filters of every predicate.
///
/// If |a - A| <= ea and |b - B| <= eb, then
///
///     |(a + b) - (A + B)| <= ea + eb
///     |ab - AB|           <= |a| eb + |b| ea + ea eb
///     |a/b - A/B|         <= (ea + |a/b| eb) / (|b| - eb)
///     |sqrt a - sqrt A|    = |a - A| / (sqrt a + sqrt A) <= ea / sqrt a
///
/// and rounding the result adds `unit` times its magnitude. The bounds are themselves rounded, which can
/// shrink one by a factor (1 - 2^-53) for each operation; `bound()` restores that for formulas of up to 2^30
/// operations. Underflow loses less than `underflow_bound`. Overflow gives NaN or an infinite bound, and
/// neither decides anything.
#pragma once

#include <cmath>
#include <limits>
#include <optional>
#include <type_traits>

#include "numbers/double_double.h"

namespace sepcircle {

/// Far above the least double, so that its square is still a normal number and costs no extra time.
inline constexpr double underflow_bound = 0x1p-500;

template <class Value>
class Ball {
 public:
  Ball() = default;
  Ball(double exact) : value_{exact} {}  // NOLINT(google-explicit-constructor): formulas mix in doubles.
  Ball(Value value, double error) : value_{value}, error_{error} {}

  [[nodiscard]] Value value() const { return value_; }
  [[nodiscard]] double estimate() const { return leading(value_); }
  [[nodiscard]] double bound() const { return error_ * (1 + 0x1p-20); }
  [[nodiscard]] bool surely_positive() const { return estimate() > bound(); }
  [[nodiscard]] bool surely_negative() const { return estimate() < -bound(); }

  /// Returns the sign, or nothing if the error hides it.
  [[nodiscard]] std::optional<int> sign() const {
    if (surely_positive()) return 1;
    if (surely_negative()) return -1;
    if (is_zero()) return 0;
    return std::nullopt;
  }

  friend Ball operator-(const Ball& a) { return {-a.value_, a.error_}; }
  friend Ball operator-(const Ball& a, const Ball& b) { return a + -b; }

  friend Ball operator+(const Ball& a, const Ball& b) {
    const Value sum = a.value_ + b.value_;
    if (a.is_short() && b.is_short()) return {sum, 0};
    return {sum, a.error_ + b.error_ + unit * magnitude(sum)};
  }

  friend Ball operator*(const Ball& a, const Ball& b) {
    if (wide && (a.is_zero() || b.is_zero())) return {};
    const Value product = a.value_ * b.value_;
    if (a.is_short() && b.is_short() && magnitude(product) > underflow_bound) return {product, 0};
    return {product, (magnitude(a.value_) + a.error_) * b.error_ + magnitude(b.value_) * a.error_ +
                         (unit * magnitude(product) + underflow_bound)};
  }

  friend Ball operator/(const Ball& a, const Ball& b) {
    if (!(magnitude(b.value_) > 2 * b.error_)) return {Value{}, std::numeric_limits<double>::infinity()};
    if (wide && a.is_zero()) return {};
    const Value quotient = a.value_ / b.value_;
    const double size = magnitude(quotient);
    const double inherited = a.error_ + size * b.error_ + underflow_bound;
    return {quotient, inherited / (magnitude(b.value_) - b.error_) + (unit * size + underflow_bound)};
  }

  /// The true value must not be negative.
  friend Ball sqrt(const Ball& a) {
    if (!(a.estimate() > underflow_bound)) return {Value{}, std::sqrt(2 * magnitude(a.value_) + a.error_)};
    using std::sqrt;
    const Value root = sqrt(a.value_);
    if (a.is_short() && residual(leading(root), leading(root), a.estimate()) == 0) return {root, 0};
    return {root, a.error_ / leading(root) + unit * leading(root)};
  }

 private:
  static constexpr bool wide = std::is_same_v<Value, DoubleDouble>;
  static constexpr double unit = wide ? 0x1p-100 : 0x1p-53;

  static double leading(Value value) {
    if constexpr (wide) {
      return value.high;
    } else {
      return value;
    }
  }
  static double magnitude(Value value) { return std::abs(leading(value)); }

  [[nodiscard]] bool is_zero() const { return estimate() == 0 && error_ == 0; }

  /// Returns whether half the digits are free, so that sums and products are exact. This settles most ties on
  /// gridded data without exact arithmetic.
  [[nodiscard]] bool is_short() const {
    if constexpr (wide) {
      return value_.low == 0 && error_ == 0;
    } else {
      return false;
    }
  }

  Value value_{};
  double error_ = 0;
};

using Interval = Ball<double>;
using FineInterval = Ball<DoubleDouble>;

}  // namespace sepcircle
