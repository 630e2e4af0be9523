#include "job/distance.h"

#include <charconv>

#include "job/ascii.h"

namespace sepcircle::job {

std::optional<Distance> parse_distance(std::string_view text) {
  Distance distance;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), distance.value);
  if (error != std::errc{}) return std::nullopt;
  std::string unit = lower_case({end, text.data() + text.size()});
  if (unit.empty()) return distance;
  constexpr const char* blanks = " \t\r\n";
  unit.erase(unit.find_last_not_of(blanks) + 1).erase(0, unit.find_first_not_of(blanks));
  for (const auto& [name, metres] : units_in_metres) {
    if (unit == name) return Distance{distance.value, metres};
  }
  return std::nullopt;
}

}  // namespace sepcircle::job
