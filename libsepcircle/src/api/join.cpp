/// `join_polygons`: the checks before the union.
#include "api/guards.h"
#include "shapes/union.h"

namespace sepcircle {

std::vector<Polygon> join_polygons(std::span<const Polygon> polygons, const JoinOptions& options) {
  check_distance("bridge", options.bridge);
  const auto is_valid = [&](const Polygon& polygon) {
    return is_in_range(polygon, options.ellipsoid.has_value());
  };
  if (!std::ranges::all_of(polygons, is_valid))
    throw std::invalid_argument{"a polygon has a coordinate that is not finite or is out of range"};
  std::optional<StopScope> scope;
  if (options.stop.stop_possible()) scope.emplace(options.stop);
  return union_of(polygons, {}, {options.ellipsoid}, options.bridge).polygons;
}

}  // namespace sepcircle
