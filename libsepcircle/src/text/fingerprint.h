/// A hash that stands for what it was made from.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <string>

namespace sepcircle {

/// A fingerprint has 128 bits, so that no two of a billion features are likely to have the same by chance.
using Fingerprint = std::array<std::size_t, 2>;

inline Fingerprint fingerprint_of(std::string bytes) {
  const std::size_t forwards = std::hash<std::string>{}(bytes);
  std::ranges::reverse(bytes);
  return {forwards, std::hash<std::string>{}(bytes)};
}

/// Mixes a word by the last step of the generator SplitMix64, in which each bit changes half of the others.
inline std::size_t mixed(std::size_t word) {
  word = (word ^ (word >> 30U)) * 0xbf58476d1ce4e5b9U;
  word = (word ^ (word >> 27U)) * 0x94d049bb133111ebU;
  return word ^ (word >> 31U);
}

/// Returns the bits of a number. Adding zero turns -0 into 0.
inline std::size_t bits_of(double number) { return std::bit_cast<std::size_t>(number + 0.0); }

}  // namespace sepcircle
