#include "job/query/map_scale.h"

#include <algorithm>

#include "job/request/command.h"
#include "maps/map_survey.h"
#include "work/errors.h"
#include "work/stop.h"

namespace sepcircle::job {
namespace {

/// The most records that are kept from reading ahead, so that most layers are not read twice.
constexpr std::size_t most_read_ahead = 50'000;

bool has_false_scale(Source& source, MapSurvey& map) {
  std::optional<Box> bounds = source.bounds();
  bool is_false = false;
  bool is_all_kept = true;
  for (std::size_t wanted = 1; wanted > 0 && !is_false; wanted = std::min<std::size_t>(8 * wanted, 4096)) {
    std::vector<Point> points;
    for (std::size_t count = 0; count < wanted; ++count) {
      check_stop();
      std::optional<Record> record = source.next();
      if (!record) {
        wanted = 0;
        break;
      }
      std::ranges::copy(given_vertices(*record), std::back_inserter(points));
      is_all_kept = is_all_kept && source.read_ahead.size() < most_read_ahead;
      if (is_all_kept) source.read_ahead.push_back(std::move(*record));
    }
    source.has_ended = wanted == 0;
    // Some programs state bounds of zero, so they are believed only if they hold the first feature.
    if (bounds && !points.empty()) {
      const Box stated = *std::exchange(bounds, std::nullopt);
      if (stated.holds(Box::around(points)) && map.is_true_in(stated, source.own_crs)) break;
    }
    is_false = map.misleads_at_any(std::move(points), source.own_crs);
  }
  if (!is_all_kept) source.start_again();
  source.pause();
  return is_false;
}

}  // namespace

bool is_on_ground(const Request& request, Inputs& inputs) {
  const bool measures = request.command->measures;
  std::optional<MapSurvey> map = request.planar ? std::nullopt : MapSurvey::of(inputs.crs, measures);
  if (!map) return false;
  if (!request.surface.empty()) return request.surface == "ground";
  const auto is_false = [&](const std::unique_ptr<Source>& source) {
    return source && source->has_false_scale->get([&] { return has_false_scale(*source, *map); });
  };
  const auto is_false_in_region = [&](const std::unique_ptr<Source>& region) {
    return region && (is_false(region) || std::ranges::any_of(region->more_files, is_false));
  };
  if (!measures && std::ranges::any_of(inputs.obstacles, is_false))
    throw error_of(
        "the obstacles reach the rim of {}, and may go on across it: reproject the layers to longitude and "
        "latitude, or give --planar if the map ends there",
        inputs.crs->name);
  if (!measures) return false;
  return is_false(inputs.inside) || is_false_in_region(inputs.within) || is_false_in_region(inputs.guide) ||
         std::ranges::any_of(inputs.obstacles, is_false);
}

}  // namespace sepcircle::job
