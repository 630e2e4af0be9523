#include "axis/sections.h"

#include <utility>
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

/// Walks along a chain, and along its drawing, which has a vertex for each node.
class ChainWalk {
 public:
  ChainWalk(const Axis& axis, std::span<const Step> chain, std::span<const EmptyCircle> drawing)
      : line{drawing}, axis_{axis}, chain_{chain}, drawing_{drawing} {
    enter();
  }

  /// Moves to the next edge, unless this is the last.
  bool advance() {
    if (chain_.size() == 1) return false;
    chain_ = chain_.subspan(1);
    enter();
    return true;
  }

  [[nodiscard]] const Step& step() const { return chain_.front(); }

  /// Returns the circle at this share of the edge's length.
  [[nodiscard]] EmptyCircle circle_at(double share) const {
    const EdgeCurve curve = axis_.curve_of(step());
    return curve.at(fraction_at(axis_, curve, length, share * length));
  }

  const Polyline line;
  double from = 0;  ///< The stations of the edge's ends on the drawing.
  double to = 0;
  double length = 0;  ///< The edge's true length.

 private:
  void enter() {
    const Point& end = axis_.graph.nodes[axis_.end_of(step())].center;
    while (vertex_ + 1 < drawing_.size() && drawing_[vertex_].center != end) ++vertex_;
    from = std::exchange(to, line.station_of(vertex_));
    length = axis_.length_of(step().edge);
  }

  const Axis& axis_;
  std::span<const Step> chain_;
  std::span<const EmptyCircle> drawing_;
  std::size_t vertex_ = 0;
};

/// Appends the section of a circle on a step. It passes through `center`, or else through the circle's own.
void add_section(const Axis& axis, const Step& step, const EmptyCircle& circle, std::optional<Point> center,
                 const Point& ahead, double station, const LineOptions& wanted,
                 std::vector<Section>& sections) {
  check_stop();
  Place place = axis.metric.place_of(circle);
  if (place.radius <= rounding_at(place) || ahead == Point{}) return;
  const auto [left, right] = axis.sites_of(step);
  axis.metric.settle(place, circle, std::array{left.slot(), right.slot()},
                     wanted.tolerance.value_or(place.radius / 100));
  const EmptyCircle own{center.value_or(circle.center), circle.radius};
  sections.push_back({{bank_from(own, {-ahead.y, ahead.x}, axis),
                       center ? axis.metric.place_of(own).location : place.location,
                       bank_from(own, {ahead.y, -ahead.x}, axis)},
                      station,
                      2 * place.radius});
  axis.metric.unwrap(sections.back().points);
}

/// Returns how many spacings from the line's start the next section lies.
double next_number(double station, double spacing, std::span<const Section> sections) {
  return std::max(std::ceil(station / spacing),
                  sections.empty() ? 0 : std::round(sections.back().station / spacing) + 1);
}

Point heading_at(const Polyline& line, double station, double radius) {
  return line.heading(station - heading_reach * radius, station + heading_reach * radius);
}

/// Returns the station of a drawing that is nearest to a point within its circles. The search starts at the
/// chord that ends at `vertex`, and leaves that on the one that it found.
double nearest_station(const Point& point, std::span<const EmptyCircle> drawing, const Polyline& line,
                       std::size_t& vertex) {
  double least = infinity;
  double station = 0;
  for (std::size_t i = vertex; i < drawing.size(); ++i) {
    const Point start = drawing[i - 1].center - point;
    const Point nearest = nearest_to_zero(start, drawing[i].center - point);
    const double radius = std::max(drawing[vertex - 1].radius, drawing[vertex].radius);
    if (least <= radius && length_of(nearest) > least + radius) break;
    if (length_of(nearest) < least)
      std::tie(least, station, vertex) =
          std::tuple{length_of(nearest), line.station_of(i - 1) + length_of(nearest - start), i};
  }
  return station;
}

}  // namespace

void add_sections(const Axis& axis, std::span<const Step> chain, std::span<const EmptyCircle> drawing,
                  double station, const LineOptions& wanted, std::vector<Section>& sections) {
  const double spacing = wanted.section_step.value();
  double number = next_number(station, spacing, sections);
  ChainWalk walk{axis, chain, drawing};
  do {
    for (; number * spacing <= station + walk.length + rounding_at(axis.place_of(axis.end_of(walk.step())));
         ++number) {
      const double share = walk.length > 0 ? (number * spacing - station) / walk.length : 0;
      const EmptyCircle circle = walk.circle_at(share);
      const Point ahead = heading_at(walk.line, std::lerp(walk.from, walk.to, share), circle.radius);
      add_section(axis, walk.step(), circle, std::nullopt, ahead, number * spacing, wanted, sections);
    }
    station += walk.length;
  } while (walk.advance());
}

void add_smooth_sections(const Axis& axis, std::span<const Step> chain, std::span<const EmptyCircle> drawing,
                         std::span<const EmptyCircle> smooth, double station, const LineOptions& wanted,
                         std::vector<Section>& sections) {
  const double spacing = wanted.section_step.value();
  double number = next_number(station, spacing, sections);
  ChainWalk walk{axis, chain, drawing};
  const Polyline line{smooth};
  for (std::size_t i = 1, vertex = 1; i < smooth.size(); ++i) {
    const EdgeCurve piece{smooth[i - 1], smooth[i]};
    const double length = axis.measure(piece, 0, 1).length;
    for (; number * spacing <= station + length + rounding_at(axis.metric.place_of(smooth[i])); ++number) {
      const double fraction = fraction_at(axis, piece, length, number * spacing - station);
      const Point center = piece.at(fraction).center;
      const double beside = nearest_station(center, drawing, walk.line, vertex);
      while (walk.to < beside && walk.advance()) {
      }
      const EmptyCircle circle =
          walk.circle_at(walk.to > walk.from ? (beside - walk.from) / (walk.to - walk.from) : 0);
      const Point ahead =
          heading_at(line, std::lerp(line.station_of(i - 1), line.station_of(i), fraction), circle.radius);
      add_section(axis, walk.step(), circle, center, ahead, number * spacing, wanted, sections);
    }
    station += length;
  }
}

}  // namespace sepcircle::axis
