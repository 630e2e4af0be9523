#include "numbers/rounding_check.h"

#include <limits>

#include "numbers/double_double.h"
#include "numbers/processor.h"

namespace sepcircle {
namespace {

/// Hides a number from the compiler, which would otherwise work out the answer itself.
double opaque(double number) {
  const volatile double kept = number;
  return kept;
}

/// (1 + 2^-30)^2 is 1 + 2^-29 + 2^-60, and rounding drops the last term.
constexpr double factor = 1 + 0x1p-30;
constexpr double rounded_square = 1 + 0x1p-29;

[[gnu::always_inline]] inline bool is_product_rounded() {
  // Both operands are read first, as a sanitizer's branch between the product and the sum would keep them
  // apart.
  const double root = opaque(factor);
  const double square = opaque(rounded_square);
  return opaque(root * root - square) == 0;
}

#if defined(__x86_64__)
/// Only code that is compiled for the instruction can be fused, as `construct_fine` is.
[[gnu::target("fma")]] bool is_product_rounded_with_fma() { return is_product_rounded(); }
#endif

}  // namespace

const char* rounding_fault() {
  if (opaque(opaque(1) + 0x1p-60) != 1 || opaque(opaque(1) - 0x1p-60) != 1)
    return "sums are not rounded to the nearest double";
  if (opaque(two_sum(opaque(1), opaque(0x1p-60)).low) != 0x1p-60) return "sums are reordered";
  // Five times the rounded third is one unit in the last place less.
  if (opaque(opaque(5) / 3) != 0x1.aaaaaaaaaaaabp0) return "quotients are taken by reciprocals";
  if (!std::isnan(opaque(std::numeric_limits<double>::quiet_NaN()))) return "NaN is taken for a number";
  constexpr const char* fused = "products are fused with sums";
  if (!is_product_rounded()) return fused;
#if defined(__x86_64__)
  if (uses_avx_and_fma && !is_product_rounded_with_fma()) return fused;
#endif
  if (opaque(two_product(opaque(factor), opaque(factor)).low) != 0x1p-60)
    return "the rounding error of a product is lost";
  return nullptr;
}

}  // namespace sepcircle
