#include "globe/arcs.h"

#include <GeographicLib/GeodesicLine.hpp>
#include <algorithm>
#include <numbers>

namespace sepcircle {
namespace {

using GeographicLib::Math;

constexpr double longest_arc = 50'000;
/// Distances on the sphere, times the equatorial radius, are within this factor of true ones.
constexpr double sphere_error = 1.01;

Point polar(double distance, double azimuth) {
  return {distance * Math::sind(azimuth), distance * Math::cosd(azimuth)};
}

/// The straight distance through the sphere to the chord from a to b.
double chord_distance(const Direction& from, const Direction& a, const Direction& b) {
  const Direction along = b - a;
  const double share = std::clamp(dot(from - a, along) / (dot(along, along) + 1e-300), 0.0, 1.0);
  return length(a + along * share - from);
}

double angle_of_chord(double chord) { return 2 * std::asin(std::min(chord / 2, 1.0)); }

void sort_distinct(std::vector<std::uint32_t>& numbers, std::size_t limit) {
  if (numbers.size() < limit / 32) {
    std::ranges::sort(numbers);
    numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    return;
  }
  std::vector<bool> is_there(limit);
  for (const std::uint32_t number : numbers) is_there[number] = true;
  numbers.clear();
  for (std::uint32_t number = 0; number < limit; ++number) {
    if (is_there[number]) numbers.push_back(number);
  }
}

}  // namespace

Point Compass::project(const Point& place) const {
  const Course course = earth.course(middle, place);
  return polar(course.distance, course.departure);
}

std::vector<Point> Compass::project(std::span<const Point> places) const {
  std::vector<Point> points;
  points.reserve(places.size());
  for (const Point& place : places) points.push_back(project(place));
  return points;
}

Point Compass::unproject(const Point& point) const {
  return earth.travel(middle, Math::atan2d(point.x, point.y), std::hypot(point.x, point.y));
}

Arcs::Arcs(const Earth& earth, std::span<const Segment> segments) : earth_{earth} {
  std::vector<Point> way;
  arcs_.reserve(segments.size());
  for (std::uint32_t source = 0; source < segments.size(); ++source) {
    const Segment& segment = segments[source];
    most_clearance_ = std::max(most_clearance_, segment.clearance);
    way.clear();
    earth.append_way(segment.a, segment.b, earth.in_proportion(longest_arc), way);
    way.push_back(segment.b);
    for (std::size_t i = 0; i + 1 < way.size(); ++i) {
      const bool continues = !arcs_.empty() && arcs_.back().segment.b == way[i];
      const Direction start = continues ? arcs_.back().b : earth.to_sphere(way[i]);
      arcs_.push_back({{way[i], way[i + 1], segment.feature, segment.clearance},
                       start,
                       earth.to_sphere(way[i + 1]),
                       source});
    }
  }
  tree_ = {arcs_.size(), [&](std::size_t i) {
             const Arc& arc = arcs_[i];
             Box box = Box::around(Segment{{Math::AngNormalize(arc.segment.a.x), arc.segment.a.y},
                                           {Math::AngNormalize(arc.segment.b.x), arc.segment.b.y}});
             // Longitude is monotone along a geodesic, but latitude may bulge, by less than half its length.
             const double bulge = sphere_error * length(arc.b - arc.a) / 2 / Math::degree();
             const bool wraps = box.width() > 90;
             return Box{{wraps ? -180 : box.low.x, box.low.y - bulge},
                        {wraps ? 180 : box.high.x, box.high.y + bulge}};
           }};
  for (const Arc& arc : arcs_)
    spread_ = std::max({spread_, length(arc.a - arcs_.front().a), length(arc.b - arcs_.front().a)});
}

bool Arcs::are_all_within(const Point& place, double reach) const {
  if (arcs_.empty()) return true;
  const double angle = angle_between(earth_.to_sphere(place), arcs_.front().a) + angle_of_chord(spread_);
  return std::min(angle, std::numbers::pi) * earth_.radius() <= reach;
}

std::vector<Point> Arcs::starts() const {
  std::vector<Point> places;
  for (const Arc& arc : arcs_) places.push_back(arc.segment.a);
  return places;
}

template <class Visit>
void Arcs::visit_within(const Point& place, double reach, const Visit& visit) const {
  const Direction from = earth_.to_sphere(place);
  // The sphere's scale strays from that at the place by less than its error for each radian.
  const double plain_angle = (reach + most_clearance_) / earth_.scale_at(place.y);
  const double angle = plain_angle * (1 + (sphere_error - 1) * std::min(plain_angle, 1.0)) + 1e-12;
  const double height = sphere_error * angle / Math::degree();
  const bool holds_pole = std::abs(place.y) + height >= 89.9;
  const double width =
      holds_pole
          ? 180
          : std::asin(std::min(sphere_error * std::sin(angle) / Math::cosd(place.y), 1.0)) / Math::degree();
  const double longitude = holds_pole ? 0 : Math::AngNormalize(place.x);
  const double chord = 2 * std::sin(std::min(angle, std::numbers::pi) / 2);
  std::vector<std::uint32_t> found;
  for (const double turn : {0.0, -360.0, 360.0}) {
    if (std::abs(longitude + turn) - width >= 180) continue;
    const Box box{{longitude + turn - width, place.y - height}, {longitude + turn + width, place.y + height}};
    tree_.search(box, [&](std::uint32_t at) { found.push_back(tree_.item_at(at)); });
  }
  // In the order given, which decides whose contact a shared point is.
  sort_distinct(found, arcs_.size());
  for (const std::uint32_t number : found) {
    const Arc& arc = arcs_[number];
    const double sag = dot(arc.b - arc.a, arc.b - arc.a) / 4;
    if (chord_distance(from, arc.a, arc.b) <= chord + sag) visit(arc);
  }
}

void Arcs::draw_arc(const Chart& chart, const Arc& arc, double reach, Drawing& drawing) const {
  const double size = length(arc.b - arc.a) * earth_.radius();
  const double away = angle_of_chord(chord_distance(chart.up(), arc.a, arc.b)) * earth_.radius();
  if (away - size > sphere_error * (reach + arc.segment.clearance)) return;
  if (away > 3.12 * earth_.radius()) return;  // The far side runs off the chart.
  if (size > std::max(earth_.in_proportion(500), away / 4)) {
    Arc first = arc;
    Arc second = arc;
    first.segment.b = second.segment.a = earth_.part_way(arc.segment.a, arc.segment.b, 0.5);
    first.b = second.a = earth_.to_sphere(first.segment.b);
    draw_arc(chart, first, reach, drawing);
    draw_arc(chart, second, reach, drawing);
    return;
  }
  const Point a = chart.project(arc.a);
  // One stretch for all on a local chart keeps equal clearances equal, at a cost of under 3e-7 of them.
  const double stretch = reach <= earth_.in_proportion(Chart::true_reach) ? 1 : chart.stretch_at(a);
  drawing.segments.push_back({a, chart.project(arc.b), arc.segment.feature, arc.segment.clearance * stretch});
  drawing.sources.push_back(arc.source);
}

Drawing Arcs::draw(const Chart& chart, double reach) const {
  Drawing drawing;
  visit_within(chart.middle(), reach, [&](const Arc& arc) { draw_arc(chart, arc, reach, drawing); });
  return drawing;
}

Arcs::Foot Arcs::foot_on(const Arc& arc, const Point& place) const {
  const Segment& segment = arc.segment;
  const Course way = earth_.course(segment.a, segment.b);
  const auto line = earth_.geodesic().Line(std::clamp(segment.a.y, -90.0, 90.0), segment.a.x, way.departure);
  Foot foot{earth_.course(place, segment.a), way.departure, 0, way.distance};
  for (int round = 0; round < 12; ++round) {  // Each step solves the right triangle on a sphere.
    const double angle = foot.course.distance / earth_.radius();
    const double step =
        -earth_.radius() *
        std::atan2(std::sin(angle) * Math::cosd(foot.heading - foot.course.arrival), std::cos(angle));
    const double along = std::clamp(foot.behind + step, 0.0, way.distance);
    if (std::abs(along - foot.behind) < 1e-6) break;
    Point at;
    line.Position(along, at.y, at.x, foot.heading);
    if (along == way.distance) at = segment.b;
    foot = {earth_.course(place, at), along == way.distance ? way.arrival : foot.heading, along,
            way.distance - along};
  }
  return foot;
}

Drawing Arcs::draw(const Compass& compass, double reach, std::span<const FeatureId> ignored) const {
  Drawing drawing;
  visit_within(compass.middle, reach, [&](const Arc& arc) {
    if (std::ranges::binary_search(ignored, arc.segment.feature)) return;
    const Foot foot = foot_on(arc, compass.middle);
    const double distance = foot.course.distance;
    if (distance - arc.segment.clearance > reach) return;
    const Point base = polar(distance, foot.course.departure);
    const Point along = polar(1, foot.course.departure + foot.heading - foot.course.arrival);
    const Point inward = polar(-1, foot.course.departure);
    // A centre that moves t along a geodesic's side comes nearer to it by t^2 tan(d / R) / (2 R). A bend
    // gives the plane the same effect, so that steps between nearly parallel walls do not overshoot.
    const double closing = std::tan(std::min(distance / earth_.radius(), 1.5)) / earth_.radius();
    const bool is_between_ends = foot.behind > 0 && foot.ahead > 0;
    const double bend = is_between_ends ? std::min(closing / (1 + closing * distance), 0.5 / distance) : 0;
    const double flat = bend > 0 ? std::sqrt(2e-5 / bend) : infinity;
    const auto at = [&](double t) {
      const double drop = std::abs(t) > flat ? bend * (t * t - flat * flat) / 2 : 0;
      return Point{base.x + along.x * t + inward.x * drop, base.y + along.y * t + inward.y * drop};
    };
    const auto add = [&](double from, double to) {
      drawing.segments.push_back({at(from), at(to), arc.segment.feature, arc.segment.clearance});
      drawing.sources.push_back(arc.source);
    };
    add(-std::min(flat, foot.behind), std::min(flat, foot.ahead));
    for (double t = flat; t < std::max(foot.ahead, foot.behind); t *= 2) {
      if (t < foot.ahead) add(t, std::min(2 * t, foot.ahead));
      if (t < foot.behind) add(-t, -std::min(2 * t, foot.behind));
    }
  });
  return drawing;
}

double Arcs::room_at(const Point& place, double most, std::span<const FeatureId> ignored) const {
  visit_within(place, most, [&](const Arc& arc) {
    if (most < 0 || std::ranges::binary_search(ignored, arc.segment.feature)) return;
    most = std::min(most, foot_on(arc, place).course.distance - arc.segment.clearance);
  });
  return most;
}

double Arcs::rough_room_at(const Point& place) const {
  const Direction from = earth_.to_sphere(place);
  const double scale = earth_.scale_at(place.y);
  double room = std::numbers::pi * scale;
  for (double reach = earth_.in_proportion(200); reach < 4 * room; reach *= 4) {
    visit_within(place, std::min(reach, room), [&](const Arc& arc) {
      room =
          std::min(room, angle_of_chord(chord_distance(from, arc.a, arc.b)) * scale - arc.segment.clearance);
    });
  }
  return room;
}

}  // namespace sepcircle
