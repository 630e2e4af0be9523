/// What every public function does with its arguments.
#pragma once

#include "sepcircle/sepcircle.h"
#include "shapes/limits.h"
#include "work/errors.h"
#include "work/stop.h"

namespace sepcircle {

inline void check_distance(std::string_view name, double value) {
  if (!is_distance(value))
    throw error_of<std::invalid_argument>("{} is {}: it must be from 0 to {:g}", name, value, max_coordinate);
}

inline void check_positive(std::string_view name, std::optional<double> value) {
  if (value && !(*value > 0 && is_distance(*value)))
    throw error_of<std::invalid_argument>("{} is {}: it must be above 0 and at most {:g}", name, *value,
                                          max_coordinate);
}

inline void check_max_radius(double value) {
  if (value != no_limit && !(value > 0 && value <= max_coordinate))
    throw error_of<std::invalid_argument>("max_radius is {}: it must be above 0 and at most {:g}", value,
                                          max_coordinate);
}

inline void check_ignored(std::span<const FeatureId> ignored) {
  if (!std::ranges::is_sorted(ignored))
    throw std::invalid_argument{"the ignored features must be in ascending order"};
}

inline void check_largest(const Options& options) {
  check_distance("margin", options.margin);
  check_max_radius(options.max_radius);
  check_ignored(options.ignored);
}

/// Answers for an empty or invalid feature, and otherwise calls `solve`, which `stop` can end.
template <class Solve>
auto guarded(bool is_empty, bool is_valid, const std::stop_token& stop, const Solve& solve) {
  // A call with no token of its own is stopped with the job that makes it.
  std::optional<StopScope> scope;
  if (stop.stop_possible()) scope.emplace(stop);
  check_stop();
  decltype(solve()) refusal;
  if (is_empty) return refusal;
  refusal.status = Status::invalid;
  return is_valid ? solve() : refusal;
}

/// Does the same as `guarded`, for polygons.
template <class Solve>
auto guarded_polygons(std::span<const Polygon> polygons, bool on_globe, const std::stop_token& stop,
                      const Solve& solve) {
  return guarded(
      std::ranges::all_of(polygons, [](const Polygon& p) { return std::ranges::all_of(p, &Ring::empty); }),
      std::ranges::all_of(polygons, [&](const Polygon& p) { return is_in_range(p, on_globe); }), stop, solve);
}

}  // namespace sepcircle
