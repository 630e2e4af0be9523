/// The value of a priority field: a number, or a date.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace sepcircle::job {

struct Priority {
  enum class Kind : std::uint8_t { null, number, date, instant };

  Kind kind = Kind::null;
  double value = 0;
  std::int64_t whole = 0;  ///< Tells apart the integers that one double stands for.

  auto operator<=>(const Priority&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm.
};

/// Returns nothing if the text is neither a number nor a date. True and false are 1 and 0. A date starts with
/// its year, and is an instant if it has a time zone.
std::optional<Priority> parse_priority(std::string_view text);

}  // namespace sepcircle::job
