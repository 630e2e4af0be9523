/// Reads a real number from text, whatever the locale.
#pragma once

#include <optional>
#include <string_view>

namespace sepcircle::job {

/// Removes the number that `text` starts with, and returns the nearest double. It takes what std::from_chars
/// does, and returns nothing for a number that is out of range.
std::optional<double> take_real(std::string_view& text);

/// The same, for libc++, whose std::from_chars reads no doubles before version 20 or macOS 26.
std::optional<double> take_real_by_strtod(std::string_view& text);

/// Returns nothing unless the number is all of the text.
inline std::optional<double> parse_real(std::string_view text) {
  const std::optional<double> number = take_real(text);
  return text.empty() ? number : std::nullopt;
}

}  // namespace sepcircle::job
