#include "axis/sections.h"

#include "axis/extension.h"
#include "axis/polyline.h"
#include "work/stop.h"

namespace sepcircle::axis {
namespace {

/// A section is square to the chord from this many radii behind to as many ahead, which is the heading of the
/// smoothed line.
constexpr double heading_reach = 1.25;
/// A section that would run up a side channel stops this many radii from the axis.
constexpr double longest_half = 2.5;

/// The length along a curve is smooth and rising, so the rule of false position finds it in a few steps.
double fraction_at(const Axis& axis, const EdgeCurve& curve, double length, double wanted) {
  if (wanted <= 0 || wanted >= length) return wanted <= 0 ? 0 : 1;
  Point low{0, -wanted};
  Point high{1, length - wanted};
  double fraction = wanted / length;
  for (int step = 0; step < 60 && !(curve.is_straight() && axis.is_flat()); ++step) {
    const double excess = axis.measure(curve, 0, fraction).length - wanted;
    if (std::abs(excess) <= 0x1p-30 * length) break;
    (excess < 0 ? low : high) = {fraction, excess};
    (excess < 0 ? high : low).y /= 2;  // Halving keeps the end that stays from slowing the steps.
    fraction = low.x + (high.x - low.x) * low.y / (low.y - high.y);
  }
  return fraction;
}

Point bank_from(const EmptyCircle& circle, const Point& way, const Axis& axis) {
  const double reach = longest_half * axis.room_in(circle);
  const double distance =
      distance_to_wall(circle.center, way, reach, axis.walls, axis.metric.inset_at(circle.center));
  return axis.metric.place_of({moved_by(circle.center, way, std::min(distance, reach)), 0}).location;
}

}  // namespace

void add_sections(const Axis& axis, std::span<const Step> chain, std::span<const EmptyCircle> drawing,
                  double station, const LineOptions& wanted, std::vector<Section>& sections) {
  const double spacing = wanted.section_step.value();
  const Polyline line{drawing};
  double number = std::ceil(station / spacing);
  if (!sections.empty()) number = std::max(number, std::round(sections.back().station / spacing) + 1);
  // The drawing has a vertex for each node, and so tells where along it each edge starts.
  std::size_t vertex = 0;
  for (const Step& step : chain) {
    const EdgeCurve curve = axis.curve_of(step);
    const double length = axis.length_of(step.edge);
    const double start = line.station_of(vertex);
    while (vertex + 1 < drawing.size() && drawing[vertex].center != curve.at(1).center) ++vertex;
    const auto [left, right] = axis.sites_of(step);
    for (; number * spacing <= station + length + rounding_at(axis.place_of(axis.end_of(step))); ++number) {
      check_stop();
      const double done = number * spacing - station;
      const EmptyCircle circle = curve.at(fraction_at(axis, curve, length, done));
      Place place = axis.metric.place_of(circle);
      if (place.radius <= rounding_at(place)) continue;
      axis.metric.settle(place, circle, std::array{left.slot(), right.slot()},
                         wanted.tolerance.value_or(place.radius / 100));
      const double here = start + (length > 0 ? done / length : 0) * (line.station_of(vertex) - start);
      const Point ahead =
          line.heading(here - heading_reach * circle.radius, here + heading_reach * circle.radius);
      if (ahead == Point{}) continue;
      sections.push_back({{bank_from(circle, {-ahead.y, ahead.x}, axis), place.location,
                           bank_from(circle, {ahead.y, -ahead.x}, axis)},
                          number * spacing,
                          2 * place.radius});
      axis.metric.unwrap(sections.back().points);
    }
    station += length;
  }
}

}  // namespace sepcircle::axis
