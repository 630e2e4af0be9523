#include "job/request/priority.h"

#include <charconv>
#include <chrono>
#include <cmath>
#include <regex>

#include "text/ascii.h"
#include "text/number.h"

namespace sepcircle::job {
namespace {

template <class Whole>
bool is_all_of(std::string_view text, Whole& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && end == text.data() + text.size();
}

/// Reads a date such as 2020-01-02 or 2020/01/02 03:04:05.6+01, as seconds since 1970.
std::optional<Priority> parse_date(std::string_view text) {
  static const std::regex pattern{
      R"((\d{4})[-/](\d\d?)[-/](\d\d?)(?:[ T](\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d{0,20})?))?)?)?)"
      R"((?: ?(Z|UTC|GMT|([+-])(\d\d):?(\d\d)?))?)",
      std::regex::icase};
  std::match_results<std::string_view::const_iterator> parts;
  if (!std::regex_match(text.begin(), text.end(), parts, pattern)) return std::nullopt;
  const auto number = [&](std::size_t part) { return parse_real(parts.str(part)).value_or(0); };
  const auto date = std::chrono::year{static_cast<int>(number(1))} / static_cast<int>(number(2)) /
                    static_cast<int>(number(3));
  if (!date.ok()) return std::nullopt;
  const auto days = static_cast<double>(std::chrono::sys_days{date}.time_since_epoch().count());
  const double zone = (parts[8] == "-" ? -1 : 1) * (number(9) * 60 + number(10));
  return Priority{parts[7].matched ? Priority::Kind::instant : Priority::Kind::date,
                  ((days * 24 + number(4)) * 60 + number(5) - zone) * 60 + number(6)};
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
