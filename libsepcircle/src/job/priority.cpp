#include "job/priority.h"

#include <array>
#include <charconv>
#include <cmath>

#include "job/ascii.h"
#include "job/real_text.h"

namespace sepcircle::job {
namespace {

bool is_all_of(std::string_view text, std::int64_t& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && end == text.data() + text.size();
}

/// Reads a date such as 2020-01-02 or 2020/01/02 03:04:05.6+01. Its fields become the digits of one number,
/// in which none can carry.
std::optional<Priority> parse_date(std::string_view text) {
  constexpr std::array<std::string_view, 6> separators{"", "-/", "-/", " T", ":", ":"};
  double value = 0;
  std::size_t fields = 0;
  for (const std::string_view separator : separators) {
    value *= 100;
    if (!separator.empty() && (text.empty() || separator.find(text.front()) == std::string_view::npos)) {
      text = {};
      continue;
    }
    text.remove_prefix(separator.empty() ? 0 : 1);
    const std::size_t size = std::min(text.find_first_not_of("0123456789."), text.size());
    const std::optional<double> field = parse_real(text.substr(0, size));
    if (!field || (fields == 0 ? size != 4 : *field >= 100)) return std::nullopt;
    value += *field;
    text.remove_prefix(size);
    ++fields;
  }
  return fields >= 3 ? std::optional{Priority{Priority::Kind::date, value}} : std::nullopt;
}

}  // namespace

std::optional<Priority> parse_priority(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t+"), text.size()));
  text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
  const std::string word = lower_case(std::string{text});
  if (word == "true" || word == "false") text = word == "true" ? "1" : "0";
  if (text.empty()) return Priority{};
  const std::optional<double> value = parse_real(text);
  if (!value) return parse_date(text);
  if (std::isnan(*value)) return Priority{};
  Priority number{Priority::Kind::number, *value};
  if (std::abs(number.value) < 0x1p53 || !is_all_of(text, number.whole)) number.whole = 0;
  return number;
}

}  // namespace sepcircle::job
