#include "api/join.h"

#include "api/guards.h"
#include "globe/joined_polygons.h"

namespace sepcircle {

JoinedPolygons join_checked(std::span<const Polygon> polygons, const JoinOptions& options, Gaps gaps) {
  if (polygons.size() < 2) return {{polygons.begin(), polygons.end()}};
  if (options.ellipsoid)
    return globe::join_on_globe(Earth{*options.ellipsoid}, polygons, options.bridge, gaps);
  if (options.bridge == 0) return join_in_plane(polygons, {});
  return join_in_plane(
      polygons, [&](const Point& /*point*/) { return options.bridge; }, gaps);
}

std::vector<Polygon> join_polygons(std::span<const Polygon> polygons, const JoinOptions& options) {
  check_distance("bridge", options.bridge);
  const auto is_valid = [&](const Polygon& polygon) {
    return is_in_range(polygon, options.ellipsoid.has_value());
  };
  if (!std::ranges::all_of(polygons, is_valid))
    throw std::invalid_argument{"a polygon has a coordinate that is not finite or is out of range"};
  std::optional<StopScope> scope;
  if (options.stop.stop_possible()) scope.emplace(options.stop);
  return join_checked(polygons, options).polygons;
}

}  // namespace sepcircle
