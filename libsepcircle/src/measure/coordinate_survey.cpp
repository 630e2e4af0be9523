#include "measure/coordinate_survey.h"
#include "shapes/given_shape.h"

namespace sepcircle {
namespace {

constexpr Box range_of_degrees{{-180.001, -90.001}, {360.001, 90.001}};

/// Returns whether a coordinate is neither a whole number of steps nor of eighths, as those of a drawing
/// often are.
bool is_finer_than(const Point& point, double steps_in_a_unit) {
  const auto is_whole = [](double number) { return std::abs(number - std::round(number)) < 1e-6; };
  return std::ranges::any_of(std::array{point.x, point.y}, [&](double value) {
    return !is_whole(value * steps_in_a_unit) && !is_whole(value * 8);
  });
}

}  // namespace

void CoordinateSurvey::add(const Shape& shape) {
  for_each_run(shape, [this](std::span<const Point> run) { add(run); });
}

void CoordinateSurvey::add(std::span<const Point> points) {
  bounds_.add(Box::around(points));
  if (points.empty() || !range_of_degrees.holds(bounds_)) return;
  ++vertices_;
  with_two_decimals_ += is_finer_than(points.front(), 10) ? 1 : 0;
  with_four_decimals_ += is_finer_than(points.front(), 1000) ? 1 : 0;
  with_five_decimals_ += is_finer_than(points.front(), 10000) ? 1 : 0;
}

/// A drawing starts at or round its origin, and is given in round numbers or to four decimals. A map in
/// degrees lies away from the origin unless it spans the world, and the smaller it is the more decimals it
/// has.
bool CoordinateSurvey::look_like_degrees() const {
  if (bounds_.is_empty() || !range_of_degrees.holds(bounds_)) return false;
  const double size = std::max(bounds_.width(), bounds_.height());
  const double from_origin = std::max({bounds_.low.x, -bounds_.high.x, bounds_.low.y, -bounds_.high.y});
  const bool spans_the_world = bounds_.width() > 180 && bounds_.low.y < 0;
  if (spans_the_world || from_origin > 4 * size) return 2 * with_two_decimals_ > vertices_;
  if (from_origin > size) return 2 * with_four_decimals_ > vertices_;
  return from_origin > size / 4 && 2 * with_five_decimals_ > vertices_;
}

}  // namespace sepcircle
