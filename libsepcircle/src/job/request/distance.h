/// Distances as users write them: a number, with or without a unit.
#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace sepcircle::job {

struct Distance {
  double value = 0;
  std::optional<double> metres_per_unit{};  ///< The factor is unset for the layer's own unit.
};

/// The yard is 0.9144 m by the agreement of 1959, and the US survey foot 1200/3937 m.
inline constexpr auto units_in_metres =
    std::to_array<std::pair<const char*, double>>({{"mm", 0.001},
                                                   {"cm", 0.01},
                                                   {"m", 1},
                                                   {"km", 1000},
                                                   {"in", 0.0254},
                                                   {"ft", 0.3048},
                                                   {"us-ft", 1200.0 / 3937},
                                                   {"yd", 0.9144},
                                                   {"mi", 1609.344},
                                                   {"nmi", 1852}});
inline constexpr std::string_view distance_units = "mm, cm, m, km, in, ft, us-ft, yd, mi or nmi";

std::optional<Distance> parse_distance(std::string_view text);

}  // namespace sepcircle::job
