/// Distances as users write them: a number, with or without a unit.
#pragma once

#include <optional>
#include <string_view>

namespace sepcircle::job {

struct Distance {
  double value = 0;
  std::optional<double> metres_per_unit{};  ///< None for the layer's own unit.
};

inline constexpr std::string_view distance_units = "mm, cm, m, km, in, ft, us-ft, yd, mi or nmi";

std::optional<Distance> parse_distance(std::string_view text);

}  // namespace sepcircle::job
