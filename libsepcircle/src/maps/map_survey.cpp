#include "maps/map_survey.h"

#include <GeographicLib/Geodesic.hpp>
#include <algorithm>

#include "geometry/vector.h"

namespace sepcircle {
namespace {

/// National grids and UTM zones stay far within this, even well past their edges.
constexpr double greatest_error = 0.01;
/// The scale is judged at the middle of each such square that has a vertex, so the order of the features and
/// their split into partitions play no part. It changes by about 0.02% across one.
constexpr double square_in_metres = 10'000;
/// Bounds are tried at nine places each way, and this leaves room for what lies between.
constexpr int steps_across_bounds = 8;
constexpr double greatest_error_in_bounds = 0.009;
/// Returns the greatest error of the scale in any direction, at each place. The error is NaN off the map.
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

}  // namespace

std::optional<MapSurvey> MapSurvey::of(const std::optional<Crs>& crs, bool measures) {
  if (!crs || crs->kind != Crs::Kind::projected || !crs->to_degrees) return std::nullopt;
  const std::optional<MapRim> rim = measures ? std::nullopt : MapRim::of(*crs);
  return measures || rim ? std::optional{MapSurvey{*crs, rim}} : std::nullopt;
}

bool MapSurvey::is_true_in(const Box& bounds, const std::optional<OtherCrs>& own) const {
  std::vector<Point> places;
  for (int row = 0; row <= steps_across_bounds; ++row) {
    for (int column = 0; column <= steps_across_bounds; ++column)
      places.push_back({bounds.low.x + bounds.width() * column / steps_across_bounds,
                        bounds.low.y + bounds.height() * row / steps_across_bounds});
  }
  if (own) own->reproject(places);
  if (rim_) return !rim_->is_near_any(places, 360.0 / steps_across_bounds);
  return std::ranges::all_of(errors_at(places, *crs_),
                             [](double error) { return error < greatest_error_in_bounds; });
}

bool MapSurvey::misleads_at_any(std::vector<Point> points, const std::optional<OtherCrs>& own) {
  if (own && !points.empty()) own->reproject(points);
  const double side = square_in_metres / crs_->unit;
  std::vector<Point> middles;
  std::optional<Point> last;
  bool misleads = false;
  for (const Point& point : points) {
    const Point middle{(std::floor(point.x / side) + 0.5) * side, (std::floor(point.y / side) + 0.5) * side};
    if (std::exchange(last, middle) == middle || !std::isfinite(middle.x + middle.y)) continue;
    const auto [square, is_new] = misleads_.try_emplace({middle.x, middle.y}, false);
    if (is_new) middles.push_back(middle);
    misleads = misleads || square->second;
  }
  if (middles.empty()) return misleads;
  // A tenth of a degree is a square's width at the equator.
  if (rim_) return rim_->is_near_any(middles, 0.1);
  for (std::size_t i = 0; const double error : errors_at(middles, *crs_)) {
    misleads_[{middles[i].x, middles[i].y}] = error > greatest_error;
    misleads = misleads || error > greatest_error;
    ++i;
  }
  return misleads;
}

}  // namespace sepcircle
