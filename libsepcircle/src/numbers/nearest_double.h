/// Rounds a value to the nearest double, so that all formulas for one value give the same bits.
#pragma once

#include "numbers/filtered_sign.h"

namespace sepcircle {

/// Returns the nearest double, if everything within the error has the same one.
inline std::optional<double> rounded_if_sure(const FineInterval& number) {
  const auto [high, low] = number.value();
  // The second term covers the rounding of the two sums below.
  const double max_error = number.bound() + 0x1p-50 * std::abs(low);
  if (high + (low + max_error) != high || high + (low - max_error) != high) return std::nullopt;
  return high;
}

}  // namespace sepcircle
