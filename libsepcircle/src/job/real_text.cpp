#include "job/real_text.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <string>

#include "job/ascii.h"

namespace sepcircle::job {
namespace {

bool take_any_of(std::string_view& text, std::string_view letters) {
  const bool is_there = !text.empty() && letters.find(text.front()) != std::string_view::npos;
  text.remove_prefix(is_there ? 1 : 0);
  return is_there;
}

std::string take_digits(std::string_view& text) {
  std::string digits{text.substr(0, text.find_first_not_of("0123456789"))};
  text.remove_prefix(digits.size());
  return digits;
}

/// An `e` with no digits after it is left, as the start of a unit.
long long take_exponent(std::string_view& text) {
  std::string_view rest = text;
  if (!take_any_of(rest, "eE")) return 0;
  const bool is_negative = rest.starts_with('-');
  take_any_of(rest, "+-");
  const std::string digits = take_digits(rest);
  if (digits.empty()) return 0;
  text = rest;
  // No text has enough digits to make up for more, and subtracting their number cannot overflow.
  const long long size = std::min(std::strtoll(digits.c_str(), nullptr, 10), 1LL << 60);
  return is_negative ? -size : size;
}

std::optional<double> take_unsigned(std::string_view& text) {
  for (const std::string_view word : {"infinity", "inf", "nan"}) {
    if (lower_case(std::string{text.substr(0, word.size())}) != word) continue;
    text.remove_prefix(word.size());
    return word == "nan" ? std::nan("") : HUGE_VAL;
  }
  const std::string whole = take_digits(text);
  const std::string decimals = take_any_of(text, ".") ? take_digits(text) : "";
  const std::string digits = whole + decimals;
  if (digits.empty()) return std::nullopt;
  // With the point moved into the exponent, the locale has no say.
  const long long exponent = take_exponent(text) - std::ssize(decimals);
  const double value = std::strtod((digits + 'e' + std::to_string(exponent)).c_str(), nullptr);
  if (std::isinf(value) || (value == 0 && digits.find_first_not_of('0') != std::string::npos))
    return std::nullopt;
  return value;
}

}  // namespace

std::optional<double> take_real_by_strtod(std::string_view& text) {
  std::string_view rest = text;
  const bool is_negative = take_any_of(rest, "-");
  const std::optional<double> size = take_unsigned(rest);
  if (!size) return std::nullopt;
  text = rest;
  return is_negative ? -*size : *size;
}

std::optional<double> take_real(std::string_view& text) {
#ifdef __cpp_lib_to_chars
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{}) return std::nullopt;
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return value;
#else
  return take_real_by_strtod(text);
#endif
}

}  // namespace sepcircle::job
