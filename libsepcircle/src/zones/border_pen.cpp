#include "zones/border_pen.h"
#include <utility>

namespace sepcircle::zones {

/// A limit that the caller has not set lies well outside the region, so its fringe need only stay there.
BorderPen::BorderPen(const Sheet& sheet, const BorderOptions& options, Borders& borders)
    : sheet_{sheet},
      options_{options},
      borders_{borders},
      drawing_{sheet.metric(), options.tolerance},
      fringe_drawing_{sheet.metric(),
                      sheet.limit == options.max_distance ? options.tolerance : sheet.limit / 4} {
  drawing_.least_default = sheet.least_tolerance;
  if (options.only_forecasts) drawing_.forecast = fringe_drawing_.forecast = 0;
}

void BorderPen::take_line(const CurveDrawing& drawing) {
  line_.clear();
  for (const Place& place : drawing.places) line_.push_back(place.location);
}

void BorderPen::add_line(const Marks& marks) {
  Chains& chains = borders_.chains;
  if (line_.size() == 2 && line_.front() == line_.back()) return;
  // The two ends are not counted, as their number does not depend on the tolerance.
  std::int64_t added = std::ssize(line_) - 2;
  if (options_.only_forecasts)
    added += std::llround(*std::exchange(drawing_.forecast, 0) + *std::exchange(fringe_drawing_.forecast, 0));
  if (added > 0 && (*options_.vertices_left -= added) < 0)
    throw std::length_error{"the zones would have too many vertices: allow a larger tolerance"};
  if (options_.only_forecasts) return;
  if (chains.size() == 0 || chains.marks.back() != marks || chains.points.back() != line_.front())
    chains.start(line_.front(), marks);
  for (const Point& point : line_) chains.extend(point);
}

Index BorderPen::add_gap(const Site& one, const Site& other, const Place& narrowest) {
  if (!options_.measures_gaps) return none;
  const auto segment_of = [&](const Site& site) {
    return Segment{sheet_.place_at(*site.from).location,
                   sheet_.place_at(site.is_line() ? *site.to : *site.from).location};
  };
  borders_.gaps.push_back({segment_of(one), segment_of(other), narrowest.location, 2 * narrowest.radius});
  return static_cast<Index>(borders_.gaps.size() - 1);
}

void BorderPen::add_wall(std::span<const Point> line, Label left, Label right) {
  drawing_.start({}, sheet_.place_at(line.front()));
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Place end = sheet_.place_at(line[i]);
    drawing_.least_default =
        std::max(sheet_.least_tolerance, straightening * chord_between(drawing_.places.back(), end));
    drawing_.add_curve({{line[i - 1], 0}, {line[i], 0}}, {}, end);
  }
  drawing_.least_default = sheet_.least_tolerance;
  take_line(drawing_);
  add_line({left, right, options_.measures_gaps ? Borders::party_wall : none});
}

void BorderPen::add_ray(const Point& corner, const Point& direction, const Place& end, Label left,
                        Label right) {
  const Place start = sheet_.place_at(corner);
  line_ = {start.location, end.location};
  if (!sheet_.metric().is_flat()) {
    drawing_.start({}, start);
    drawing_.add_places(
        [&](double fraction) { return sheet_.place_from(corner, direction, fraction * end.radius); }, end);
    take_line(drawing_);
  }
  add_line({left, right, add_gap(Site::point(corner, 0), Site::point(corner, 0), start)});
}

void BorderPen::add_bisector(std::span<const Station> stations, const std::array<Flank, 2>& flanks,
                             Label left, Label right, bool backwards) {
  const auto& [one, other] = std::tie(flanks[0].site, flanks[1].site);
  line_ = {stations.front().place.location};
  const bool is_straight = sheet_.metric().is_flat() && one.is_line() == other.is_line();
  if (is_straight) line_.push_back(stations.back().place.location);
  for (std::size_t i = 1; i < stations.size() && !is_straight; ++i) {
    // A curve keeps its digits only near its start, so it starts at the smaller circle.
    const bool grows = stations[i - 1].circle.radius <= stations[i].circle.radius;
    const auto& [first, last] = std::tie(stations[grows ? i - 1 : i], stations[grows ? i : i - 1]);
    drawing_.start(first.circle, first.place);
    drawing_.add_curve({first.circle, last.circle, one, other}, std::array{flanks[0].slot, flanks[1].slot},
                       last.place);
    const std::vector<Place>& places = drawing_.places;
    for (std::size_t k = 1; k < places.size(); ++k)
      line_.push_back(places[grows ? k : places.size() - 1 - k].location);
  }
  const auto radius_of = [](const Station& station) { return station.place.radius; };
  const Index gap = add_gap(one, other, std::ranges::min_element(stations, {}, radius_of)->place);
  if (backwards) std::ranges::reverse(line_);
  add_line(backwards ? Marks{right, left, gap} : Marks{left, right, gap});
}

}  // namespace sepcircle::zones
