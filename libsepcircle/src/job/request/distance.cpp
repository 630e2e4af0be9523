#include "job/request/distance.h"

#include "text/ascii.h"
#include "text/number.h"

namespace sepcircle::job {

std::optional<Distance> parse_distance(std::string_view text) {
  const std::optional<double> value = take_real(text);
  if (!value) return std::nullopt;
  std::string unit = lower_case(std::string{text});
  if (unit.empty()) return Distance{*value};
  constexpr const char* blanks = " \t\r\n";
  unit.erase(unit.find_last_not_of(blanks) + 1).erase(0, unit.find_first_not_of(blanks));
  for (const auto& [name, metres] : units_in_metres) {
    if (unit == name) return Distance{*value, metres};
  }
  return std::nullopt;
}

}  // namespace sepcircle::job
