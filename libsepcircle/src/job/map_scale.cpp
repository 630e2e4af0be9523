#include "job/map_scale.h"

#include <GeographicLib/Geodesic.hpp>
#include <set>

#include "geometry/vector.h"
#include "job/command.h"
#include "job/map_rim.h"
#include "work/errors.h"
#include "work/stop.h"

namespace sepcircle::job {
namespace {

/// National grids and UTM zones stay far within this, even well past their edges.
constexpr double greatest_error = 0.01;
/// The scale is judged at the middle of each such square that has a vertex, so the order of the features and
/// their split into partitions play no part. It changes by about 0.02% across one.
constexpr double square_in_metres = 10'000;
/// Bounds are tried at nine places each way, and this leaves room for what lies between.
constexpr int steps_across_bounds = 8;
constexpr double greatest_error_in_bounds = 0.009;
/// So many records are kept, so that most layers are not read twice.
constexpr std::size_t most_read_ahead = 50'000;

/// Returns the greatest error of the scale in any direction, at each place. It is NaN off the map.
std::vector<double> errors_at(std::span<const Point> places, const Crs& crs) {
  constexpr double step_in_metres = 100;  // Unprojecting is good to a centimetre, or 0.01% of this.
  const double step = step_in_metres / crs.unit;
  std::vector<Point> corners;
  for (const Point& place : places)
    corners.insert(corners.end(), {place, {place.x + step, place.y}, {place.x, place.y + step}});
  crs.unproject(corners);
  const GeographicLib::Geodesic geodesic{crs.ellipsoid.semi_major_axis, crs.ellipsoid.flattening};
  const auto squared = [&](const Point& a, const Point& b) {
    double distance = 0;
    geodesic.Inverse(a.y, a.x, b.y, b.x, distance);
    return distance * distance / (step_in_metres * step_in_metres);
  };
  std::vector<double> errors;
  for (std::size_t i = 0; i < corners.size(); i += 3) {
    // The axes of Tissot's ellipse are the roots of the eigenvalues of the metric.
    const double east = squared(corners[i], corners[i + 1]);
    const double north = squared(corners[i], corners[i + 2]);
    const double mean = (east + north) / 2;
    const double spread = std::hypot((east - north) / 2, mean - squared(corners[i + 1], corners[i + 2]) / 2);
    errors.push_back(std::max(1 / std::sqrt(mean - spread) - 1, 1 - 1 / std::sqrt(mean + spread)));
  }
  return errors;
}

/// The map of a job. One that measures nothing is misled only where the map is cut, so it has the rim.
struct JobMap {
  const Crs& crs;
  std::optional<MapRim> rim;
};

bool is_true_in(const Box& bounds, const Source& source, const JobMap& map) {
  std::vector<Point> places;
  for (int row = 0; row <= steps_across_bounds; ++row) {
    for (int column = 0; column <= steps_across_bounds; ++column)
      places.push_back({bounds.low.x + bounds.width() * column / steps_across_bounds,
                        bounds.low.y + bounds.height() * row / steps_across_bounds});
  }
  if (source.own_crs) source.own_crs->reproject(places);
  if (map.rim) return !map.rim->is_near_any(places, 360.0 / steps_across_bounds);
  return std::ranges::all_of(errors_at(places, map.crs),
                             [](double error) { return error < greatest_error_in_bounds; });
}

/// Returns whether the scale is false in a square that is not yet among those `tried`.
bool is_false_at(std::vector<Point> points, const Source& source, const JobMap& map,
                 std::set<std::pair<double, double>>& tried) {
  if (source.own_crs && !points.empty()) source.own_crs->reproject(points);
  const double side = square_in_metres / map.crs.unit;
  std::vector<Point> middles;
  std::optional<Point> last;
  for (const Point& point : points) {
    const Point middle{(std::floor(point.x / side) + 0.5) * side, (std::floor(point.y / side) + 0.5) * side};
    if (std::exchange(last, middle) != middle && std::isfinite(middle.x + middle.y) &&
        tried.emplace(middle.x, middle.y).second)
      middles.push_back(middle);
  }
  if (map.rim) return map.rim->is_near_any(middles, 0.1);  // That is a square's width at the equator.
  return std::ranges::any_of(errors_at(middles, map.crs),
                             [](double error) { return error > greatest_error; });
}

bool has_false_scale(Source& source, const JobMap& map) {
  std::set<std::pair<double, double>> tried;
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
      if (stated.holds(Box::around(points)) && is_true_in(stated, source, map)) break;
    }
    is_false = is_false_at(std::move(points), source, map, tried);
  }
  if (!is_all_kept) source.start_again();
  source.pause();
  return is_false;
}

}  // namespace

bool is_on_ground(const Request& request, Inputs& inputs) {
  const std::optional<Crs>& crs = inputs.crs;
  if (!crs || crs->kind != Crs::Kind::projected || !crs->to_degrees || request.planar) return false;
  const JobMap map{*crs, request.command->measures ? std::nullopt : MapRim::of(*crs)};
  if (!request.command->measures && !map.rim) return false;
  if (!request.surface.empty()) return request.surface == "ground";
  const auto is_false = [&](const std::unique_ptr<Source>& source) {
    return source && source->has_false_scale->get([&] { return has_false_scale(*source, map); });
  };
  const auto is_false_in_region = [&](const std::unique_ptr<Source>& region) {
    return region && (is_false(region) || std::ranges::any_of(region->more_files, is_false));
  };
  if (map.rim && std::ranges::any_of(inputs.obstacles, is_false))
    throw error_of(
        "the obstacles reach the rim of {}, and may go on across it: reproject the layers to longitude and "
        "latitude, or give --planar if the map ends there",
        crs->name);
  if (map.rim) return false;
  return is_false(inputs.inside) || is_false_in_region(inputs.within) ||
         is_false_in_region(inputs.center_within) || std::ranges::any_of(inputs.obstacles, is_false);
}

}  // namespace sepcircle::job
