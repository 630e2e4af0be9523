/// What a rounded product leaves over, the same on every platform.
#pragma once

#include <cmath>

#include "numbers/processor.h"

namespace sepcircle {

#if defined(__x86_64__) && defined(__SIZEOF_FLOAT128__)
/// The 113 bits of quadruple precision hold the product's 106, and its difference from any double that is
/// near it.
inline double residual_in_quadruple(double a, double b, double product) {
  __extension__ using Quadruple = __float128;
  return static_cast<double>(static_cast<Quadruple>(a) * b - product);
}

[[gnu::target("fma")]] inline double residual_in_hardware(double a, double b, double product) {
  return __builtin_fma(a, b, -product);
}
#endif

/// a * b - product, rounded once, where `product` is within a factor of two of a * b.
inline double residual(double a, double b, double product) {
#if defined(_WIN32) && defined(__x86_64__)
  // MinGW's fma rounds more than once.
  return uses_avx_and_fma ? residual_in_hardware(a, b, product) : residual_in_quadruple(a, b, product);
#else
  return std::fma(a, b, -product);
#endif
}

}  // namespace sepcircle
