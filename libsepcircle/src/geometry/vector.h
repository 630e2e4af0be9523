/// Vectors over any number type.
#pragma once

#include "numbers/filtered_sign.h"
#include "sepcircle/types.h"

namespace sepcircle {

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
Vector<T> operator-(const Vector<T>& a) {
  return {-a.x, -a.y};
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

}  // namespace sepcircle
