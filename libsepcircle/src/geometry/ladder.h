/// Runs one formula on ever more precise numbers until its sign is certain.
#pragma once

#include "geometry/ball.h"
#include "geometry/exact.h"
#include "sepcircle/types.h"

namespace sepcircle {

/// Names a number type to a generic lambda.
template <class T>
struct Rung {};

template <class T>
struct Vector {
  T x;
  T y;
};

template <class T>
Vector<T> between(const Point& from, const Point& to) {
  return {T{to.x} - T{from.x}, T{to.y} - T{from.y}};
}

template <class T>
Vector<T> operator+(const Vector<T>& a, const Vector<T>& b) {
  return {a.x + b.x, a.y + b.y};
}

template <class T>
Vector<T> operator-(const Vector<T>& a, const Vector<T>& b) {
  return {a.x - b.x, a.y - b.y};
}

template <class T>
Vector<T> operator*(const Vector<T>& a, const T& factor) {
  return {a.x * factor, a.y * factor};
}

template <class T>
T dot(const Vector<T>& a, const Vector<T>& b) {
  return a.x * b.x + a.y * b.y;
}

template <class T>
T cross(const Vector<T>& a, const Vector<T>& b) {
  return a.x * b.y - a.y * b.x;
}

template <class T>
Vector<T> turned_left(const Vector<T>& a) {
  return {-a.y, a.x};
}

template <class Formula>
[[gnu::noinline, gnu::cold]] int close_sign_of(const Formula& formula) {
  if (const auto sign = formula(Rung<Fine>{}).sign()) return *sign;
  return *formula(Rung<Exact>{}).sign();
}

/// The exact sign of `formula`, a callable of the form `[&]<class T>(Rung<T>) -> T`.
template <class Formula>
[[gnu::flatten]] int sign_of(const Formula& formula) {
  if (const auto sign = formula(Rung<Fast>{}).sign()) return *sign;
  return close_sign_of(formula);
}

}  // namespace sepcircle
