#include "job/distance.h"

#include <array>
#include <charconv>

#include "job/ascii.h"

namespace sepcircle::job {

std::optional<Distance> parse_distance(std::string_view text) {
  // The yard is 0.9144 m by the agreement of 1959, and the US survey foot 1200/3937 m.
  constexpr auto units = std::to_array<std::pair<const char*, double>>({{"mm", 0.001},
                                                                        {"cm", 0.01},
                                                                        {"m", 1},
                                                                        {"km", 1000},
                                                                        {"in", 0.0254},
                                                                        {"ft", 0.3048},
                                                                        {"us-ft", 1200.0 / 3937},
                                                                        {"yd", 0.9144},
                                                                        {"mi", 1609.344},
                                                                        {"nmi", 1852}});
  Distance distance;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), distance.value);
  if (error != std::errc{}) return std::nullopt;
  std::string unit = lower_case({end, text.data() + text.size()});
  if (unit.empty()) return distance;
  constexpr const char* blanks = " \t\r\n";
  unit.erase(unit.find_last_not_of(blanks) + 1).erase(0, unit.find_first_not_of(blanks));
  for (const auto& [name, metres] : units) {
    if (unit == name) return Distance{distance.value, metres};
  }
  return std::nullopt;
}

}  // namespace sepcircle::job
