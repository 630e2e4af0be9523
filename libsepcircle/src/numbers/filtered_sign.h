/// Filtered predicates: runs one formula on ever more precise numbers until its sign is certain.
#pragma once

#include "numbers/ball.h"
#include "numbers/exact.h"

namespace sepcircle {

/// Names a number type to a generic lambda.
template <class T>
struct NumberType {};

template <class Formula>
[[gnu::noinline, gnu::cold]] int close_sign_of(const Formula& formula) {
  if (const auto sign = formula(NumberType<FineInterval>{}).sign()) return *sign;
  return *formula(NumberType<Exact>{}).sign();
}

/// Returns the exact sign of `formula`, a callable of the form `[&]<class T>(NumberType<T>) -> T`.
template <class Formula>
[[gnu::flatten]] int sign_of(const Formula& formula) {
  if (const auto sign = formula(NumberType<Interval>{}).sign()) return *sign;
  return close_sign_of(formula);
}

}  // namespace sepcircle
