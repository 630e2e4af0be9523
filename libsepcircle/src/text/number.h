/// Reads a real number from text, whatever the locale.
#pragma once

#include <fast_float/fast_float.h>

#include <optional>
#include <string_view>

namespace sepcircle {

/// Removes the number that `text` starts with, and returns the nearest double.
inline std::optional<double> take_real(std::string_view& text) {
  double value = 0;
  const char* end = fast_float::from_chars(text.data(), text.data() + text.size(), value).ptr;
  if (end == text.data()) return std::nullopt;
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return value;
}

/// Returns nothing unless the number is all of the text.
inline std::optional<double> parse_real(std::string_view text) {
  const std::optional<double> number = take_real(text);
  return text.empty() ? number : std::nullopt;
}

}  // namespace sepcircle
