#include "sepcircle/zones.h"

#include "api/guards.h"
#include "globe/zones.h"
#include "shapes/given_shape.h"

namespace sepcircle {

Zones find_zones(std::span<const Shape> features, const ZoneOptions& options) {
  const bool on_globe = options.ellipsoid.has_value();
  if (options.max_distance != no_limit) check_positive("max_distance", options.max_distance);
  check_positive("tolerance", options.tolerance);
  const auto fits = [&](const Polygon& polygon) { return is_in_range(polygon, on_globe); };
  if (!is_in_range(options.barriers, on_globe) ||
      (options.within && !std::ranges::all_of(*options.within, fits)))
    throw std::invalid_argument{
        "a coordinate of the barriers or of within is not finite, or is out of range"};
  std::optional<StopScope> scope;
  if (options.stop.stop_possible()) scope.emplace(options.stop);
  check_stop();

  std::vector<Status> statuses;
  for (const Shape& shape : features)
    statuses.push_back(vertex_count(shape) == 0       ? Status::empty
                       : is_in_range(shape, on_globe) ? Status::ok
                                                      : Status::invalid);
  std::vector<Shape> valid;
  if (std::ranges::count(statuses, Status::invalid) > 0) {
    for (const Shape& shape : features)
      valid.push_back(statuses[valid.size()] == Status::ok ? shape : Shape{});
    features = valid;
  }
  Zones found = std::ranges::count(statuses, Status::ok) == 0 ? Zones{std::vector<Zone>(features.size())}
                : on_globe                                    ? globe::zones_on_globe(features, options)
                           : zones::share_out(zones::Ground{}, features, options);
  for (std::size_t i = 0; Zone & zone : found.zones) {
    zone.status = statuses[i++];
    if (zone.status == Status::ok && zone.polygons.empty()) zone.status = Status::not_separable;
  }
  return found;
}

}  // namespace sepcircle
