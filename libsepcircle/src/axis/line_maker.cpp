#include "axis/line_maker.h"

#include "axis/extension.h"
#include "axis/sections.h"
#include "axis/smoothing.h"
#include "work/errors.h"

namespace sepcircle::axis {

ProfiledLine LineMaker::measured(std::span<const Step> chain) const {
  const Index first = axis_.start_of(chain.front());
  ProfiledLine line{{.from_node = first, .to_node = axis_.end_of(chain.back())}};
  line.min_width = line.max_width = 2 * axis_.radius_at(first);
  for (const Step& step : chain) {
    const Measure measure = axis_.measure(step.edge);
    line.length += measure.length;
    line.mean_width += 2 * measure.radius_integral;
    line.min_width = std::min(line.min_width, 2 * axis_.radius_at(axis_.end_of(step)));
    line.max_width = std::max(line.max_width, 2 * axis_.radius_at(axis_.end_of(step)));
  }
  line.mean_width = line.length > 0
                        ? std::clamp(line.mean_width / line.length, line.min_width, line.max_width)
                        : line.min_width;
  return line;
}

void LineMaker::add_points(Centerline& line) const {
  line.points.reserve(line.points.size() + drawing.places.size());
  for (const Place& place : drawing.places) {
    if (line.points.empty() || line.points.back() != place.location) line.points.push_back(place.location);
  }
}

double LineMaker::add_straight(std::span<const EmptyCircle> circles, const std::array<Place, 2>& ends,
                               Centerline& line) {
  drawing.draw(circles, ends);
  add_points(line);
  double length = 0;
  for (std::size_t i = 1; i < circles.size(); ++i)
    length += axis_.measure({circles[i - 1], circles[i]}, 0, 1).length;
  return length;
}

/// Carries on the line that was drawn last. Returns the length that is added before its start.
double LineMaker::extend_ends(const std::array<bool, 2>& is_free, Centerline& line) {
  std::vector<EmptyCircle> circles = drawing.circles;
  const std::array ends{drawing.places.front(), drawing.places.back()};
  double added = 0;
  for (const std::size_t end : {1U, 0U}) {
    added = 0;
    if (is_free.at(end) && ends.at(end).radius > rounding_at(ends.at(end))) {
      const double inset = axis_.metric.inset_at(circles.back().center);
      const std::array extension{circles.back(),
                                 EmptyCircle{outline_ahead(circles, axis_.walls, inset), inset}};
      added = add_straight(extension, {ends.at(end), axis_.metric.place_of(extension.back())}, line);
    }
    line.length += added;
    std::ranges::reverse(circles);
    std::ranges::reverse(line.points);
  }
  return added;
}

void LineMaker::check_section_count(double length) {
  section_count += length / wanted_.section_step.value();
  if (section_count > max_sections)
    throw error_of<std::length_error>("it would have more than {} sections: put them further apart",
                                      max_sections);
}

/// Between these samples, a width that does not change steadily is off its chord by under a thousandth.
void LineMaker::add_profile(std::span<const Step> chain, double station, double scale,
                            ProfiledLine& line) const {
  line.profile.push_back({station, 2 * axis_.radius_at(axis_.start_of(chain.front()))});
  for (const Step& step : chain) {
    const EdgeCurve curve = axis_.curve_of(step);
    const double length = scale * axis_.length_of(step.edge);
    Place last = axis_.place_of(axis_.start_of(step));
    const Place end = axis_.place_of(axis_.end_of(step));
    const double change = std::abs(end.radius - last.radius) / std::max(end.radius, last.radius);
    const int pieces =
        curve.is_steady() || !(change > 0) ? 1 : static_cast<int>(std::ceil(16 * std::sqrt(change)));
    const std::size_t first = line.profile.size();
    double chords = 0;
    for (int piece = 1; piece <= pieces; ++piece) {
      const Place place =
          piece == pieces ? end : axis_.metric.place_of(curve.at(static_cast<double>(piece) / pieces));
      chords += chord_between(std::exchange(last, place), place);
      line.profile.push_back({chords, 2 * place.radius});
    }
    for (Point& sample : std::span{line.profile}.subspan(first))
      sample.x = station + (chords > 0 ? sample.x / chords * length : 0);
    station += length;
  }
}

void LineMaker::draw(std::span<const Step> chain, std::span<const EmptyCircle> course,
                     const std::array<bool, 2>& is_free, ProfiledLine& line) {
  const double on_axis = line.length;
  if (wanted_.section_step) check_section_count(on_axis);
  const std::vector<EmptyCircle> smooth =
      wanted_.smooth ? smoothed(course, axis_) : std::vector<EmptyCircle>{};
  if (wanted_.smooth) {
    const auto place_at = [&](const EmptyCircle& circle, std::size_t node) {
      return circle.center == axis_.graph.nodes[node].center ? drawing.place_of(static_cast<Index>(node))
                                                             : axis_.metric.place_of(circle);
    };
    line.length = add_straight(
        smooth, {place_at(course.front(), line.from_node), place_at(course.back(), line.to_node)}, line);
  } else {
    drawing.draw(chain);
    add_points(line);
  }
  const double scale = line.length / on_axis;
  const double station = wanted_.extend ? extend_ends(is_free, line) : 0;
  if (wants_profile_) add_profile(chain, station, scale, line);
  if (!wanted_.section_step) return;
  if (wanted_.smooth || wanted_.extend) drawing.draw(chain);
  wanted_.smooth ? add_smooth_sections(axis_, chain, drawing.circles, smooth, station, wanted_, line.sections)
                 : add_sections(axis_, chain, drawing.circles, station, wanted_, line.sections);
}

ProfiledLine LineMaker::along_label(const Label& label) {
  ProfiledLine line{{.to_node = 1, .min_width = infinity}};
  for (const EmptyCircle& circle : label.along) {
    const double width = 2 * axis_.metric.place_of(circle).radius;
    line.min_width = std::min(line.min_width, width);
    line.max_width = std::max(line.max_width, width);
    line.mean_width += width / static_cast<double>(label.along.size());
  }
  line.mean_width = std::clamp(line.mean_width, line.min_width, line.max_width);
  line.length = add_straight(label.line,
                             {axis_.metric.place_of({label.line.front().center, 0}),
                              axis_.metric.place_of({label.line.back().center, 0})},
                             line);
  if (!wanted_.extend) return line;
  drawing.places.front().radius = drawing.places.back().radius = line.max_width / 2;
  extend_ends({true, true}, line);
  return line;
}

ProfiledLine LineMaker::along_route(std::span<const Stop> stops, std::span<const std::vector<Step>> legs) {
  std::vector<Step> all;
  for (const std::vector<Step>& leg : legs) all.insert(all.end(), leg.begin(), leg.end());
  ProfiledLine line = measured(all);
  if (wanted_.section_step) check_section_count(line.length);
  line.from_node = 0;
  line.to_node = wanted_.through.front() == wanted_.through.back() ? 0 : 1;
  line.length = 0;
  const auto place_of = [&](std::size_t stop) {
    Place place = axis_.metric.place_of({stops[stop].circle.center, 0});
    place.location = wanted_.through[stop];
    return place;
  };
  for (std::size_t i = 0; i < legs.size(); ++i) {
    drawing.draw(legs[i]);
    const std::vector<EmptyCircle> on_axis = drawing.circles;
    const std::array ends{drawing.places.front(), drawing.places.back()};
    if (wanted_.smooth) {
      std::vector<EmptyCircle> course{stops[i].circle};
      course.insert(course.end(), on_axis.begin(), on_axis.end());
      course.push_back(stops[i + 1].circle);
      course = smoothed(course, axis_);
      if (wanted_.section_step)
        add_smooth_sections(axis_, legs[i], on_axis, course, line.length, wanted_, line.sections);
      line.length += add_straight(course, {place_of(i), place_of(i + 1)}, line);
      continue;
    }
    line.length +=
        add_straight(std::array{stops[i].circle, on_axis.front()}, {place_of(i), ends.front()}, line);
    if (wanted_.section_step) add_sections(axis_, legs[i], on_axis, line.length, wanted_, line.sections);
    drawing.draw(legs[i]);
    add_points(line);
    line.length += measured(legs[i]).length + add_straight(std::array{on_axis.back(), stops[i + 1].circle},
                                                           {ends.back(), place_of(i + 1)}, line);
  }
  return line;
}

}  // namespace sepcircle::axis
