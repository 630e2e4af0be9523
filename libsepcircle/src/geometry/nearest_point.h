/// Rounds a constructed point to the nearest doubles.
#pragma once

#include "geometry/vector.h"
#include "numbers/nearest_double.h"

namespace sepcircle {

/// A step that is yet to be divided by a number other than zero.
template <class T>
struct ScaledStep {
  Vector<T> step;
  T divisor;
};

/// Returns the doubles nearest to the end of a step from `base`. `formula` gives it for a number type.
template <class Formula>
Point nearest_point(const Point& base, const Formula& formula) {
  const ScaledStep<FineInterval> fine = formula(NumberType<FineInterval>{});
  std::optional<double> x = rounded_if_sure(FineInterval{base.x} + fine.step.x / fine.divisor);
  std::optional<double> y = rounded_if_sure(FineInterval{base.y} + fine.step.y / fine.divisor);
  if (!x || !y) {
    const ScaledStep<Exact> exact = formula(NumberType<Exact>{});
    if (!x) x = rounded_quotient(Exact{base.x} * exact.divisor + exact.step.x, exact.divisor);
    if (!y) y = rounded_quotient(Exact{base.y} * exact.divisor + exact.step.y, exact.divisor);
  }
  return {*x + 0.0, *y + 0.0};
}

}  // namespace sepcircle
