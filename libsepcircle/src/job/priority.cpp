#include "job/priority.h"

#include <array>
#include <charconv>
#include <chrono>
#include <cmath>

#include "job/ascii.h"
#include "job/real_text.h"

namespace sepcircle::job {
namespace {

template <class Whole>
bool is_all_of(std::string_view text, Whole& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && end == text.data() + text.size();
}

/// Returns how many seconds a zone such as Z, +01, -0330 or +05:45 is ahead of UTC.
std::optional<int> parse_zone(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  std::string zone = upper_case(std::string{text});
  if (zone == "Z" || zone == "UTC" || zone == "GMT") return 0;
  std::erase(zone, ':');
  if (zone.size() == 3) zone += "00";
  unsigned digits = 0;
  if (zone.size() != 5 || (zone[0] != '+' && zone[0] != '-') || !is_all_of(zone.substr(1), digits))
    return std::nullopt;
  return (zone[0] == '-' ? -1 : 1) * static_cast<int>(digits / 100 * 3600 + digits % 100 * 60);
}

/// Reads a date such as 2020-01-02 or 2020/01/02 03:04:05.6+01, as seconds since 1970.
std::optional<Priority> parse_date(std::string_view text) {
  constexpr std::array<std::string_view, 6> separators{"", "-/", "-/", " T", ":", ":"};
  std::array<double, separators.size()> fields{};
  std::size_t count = 0;
  for (const std::string_view separator : separators) {
    if (count > 0 && (text.empty() || separator.find(text.front()) == std::string_view::npos)) break;
    text.remove_prefix(count > 0 ? 1 : 0);
    const std::size_t size = std::min(text.find_first_not_of("0123456789."), text.size());
    const std::optional<double> field = parse_real(text.substr(0, size));
    if (!field || (count == 0 ? size != 4 : *field >= 100)) return std::nullopt;
    fields.at(count++) = *field;
    text.remove_prefix(size);
  }
  const auto [year, month, day, hours, minutes, seconds] = fields;
  const auto date =
      std::chrono::year{static_cast<int>(year)} / static_cast<int>(month) / static_cast<int>(day);
  const std::optional<int> zone = text.empty() ? 0 : parse_zone(text);
  if (!date.ok() || !zone) return std::nullopt;
  const auto days = static_cast<double>(std::chrono::sys_days{date}.time_since_epoch().count());
  return Priority{text.empty() ? Priority::Kind::date : Priority::Kind::instant,
                  ((days * 24 + hours) * 60 + minutes) * 60 - *zone + seconds};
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
