/// A hash that stands for what it was made from.
#pragma once

#include <algorithm>
#include <array>
#include <string>

namespace sepcircle::job {

/// A fingerprint has 128 bits, so that no two of a billion features are likely to have the same by chance.
using Fingerprint = std::array<std::size_t, 2>;

inline Fingerprint fingerprint_of(std::string bytes) {
  const std::size_t forwards = std::hash<std::string>{}(bytes);
  std::ranges::reverse(bytes);
  return {forwards, std::hash<std::string>{}(bytes)};
}

}  // namespace sepcircle::job
