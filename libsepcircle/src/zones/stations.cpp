#include "zones/stations.h"

#include <boost/math/tools/toms748_solve.hpp>

#include "diagram/inset.h"
#include "zones/bisector.h"

namespace sepcircle::zones {

Station StationFinder::station_of(const EmptyCircle& circle, std::span<const std::uint32_t> slots) const {
  const Place place = drawing_.place_of(circle, slots);
  return {circle, place, place.radius > sheet_.limit ? 1 : place.radius < sheet_.limit ? -1 : 0};
}

Station StationFinder::at(const Vertex& vertex) const {
  EmptyCircle circle{vertex.disk.rounded_center(), infinity};
  if (vertex.touches.empty()) return {{circle.center, 0}, sheet_.place_at(circle.center)};
  boost::container::small_vector<std::uint32_t, 4> slots;
  for (const Touch& touch : vertex.touches) {
    circle.radius = std::min(circle.radius, distance_to(banks_.walls().site(touch.at), circle.center));
    slots.push_back(touch.at.slot());
  }
  Station station = station_of(circle, {slots.data(), slots.size()});
  if (sheet_.metric().is_flat()) station.level = compare_radius(vertex.disk, sheet_.limit);
  return station;
}

Bank StationFinder::bank_at(SiteRef site, const Disk& disk, bool* is_on_cut) const {
  const Index side = banks_.side_of(site);
  if (side == none) throw std::runtime_error{"a circle touches a corner that faces no free ground"};
  if (site.is_line()) return {side, Bank::Part::side};
  if (!banks_.is_corner_cut(side)) return {side, Bank::Part::corner};
  const Point& corner = *banks_.line_of(side).to;
  int ahead = sign_of([&]<class T>(NumberType<T>) {
    return cross(disk.center_from<T>(corner), banks_.middle_of_corner<T>(side));
  });
  if (is_on_cut != nullptr) *is_on_cut = ahead == 0;
  if (ahead == 0)
    ahead = !banks_.is_dot(side)
                ? 1
                : sign_of([&]<class T>(NumberType<T>) { return disk.center_from<T>(corner).x; });
  return {side, ahead > 0 ? Bank::Part::second_half : Bank::Part::corner};
}

/// A dot has a second cut, opposite the first.
Station StationFinder::end_of_cut(const Bank& before, const Flank& flank, const Flank& other) const {
  const auto direction = [&]<class T>(NumberType<T>) {
    const Vector<T> middle = banks_.middle_of_corner<T>(before.side);
    return before.part == Bank::Part::corner ? middle : -middle;
  };
  return station_of(circle_towards(*flank.site.from, direction, other.site),
                    std::array{flank.slot, other.slot});
}

/// On a chart, the circle that is truly the smallest is not the one that is drawn smallest. It is left out
/// where the two differ by less than is drawn.
std::optional<Station> StationFinder::true_waist(const Station& start, const Station& end,
                                                 const Flanks& flanks) const {
  const bool is_on_right = flanks[0].site.is_point();
  const Site& own = flanks[is_on_right ? 0 : 1].site;
  const Site& other = flanks[is_on_right ? 1 : 0].site;
  if (sheet_.metric().is_flat() || !own.is_point()) return std::nullopt;
  const Point& point = *own.from;
  const Point first = sheet_.way_between(point, *other.from);
  const Point way = other.is_line() ? nearest_to_zero(first, sheet_.way_between(point, *other.to)) : first;
  const double clockwise = is_on_right ? -1 : 1;
  if (!(clockwise * cross(start.circle.center - point, way) > 0 &&
        clockwise * cross(way, end.circle.center - point) > 0))
    return std::nullopt;
  const EmptyCircle circle = circle_towards(
      point,
      [&]<class T>(NumberType<T>) {
        return Vector<T>{T{way.x}, T{way.y}};
      },
      other);
  const Metric& metric = sheet_.metric();
  if (metric.place_of(narrowest_between(own, other)).radius - metric.place_of(circle).radius <=
      sheet_.least_tolerance)
    return std::nullopt;
  return station_of(circle, std::array{flanks[0].slot, flanks[1].slot});
}

Station StationFinder::at_limit(const Station& from, const Station& to, const Flanks& flanks) const {
  const auto& [right, left] = std::tie(flanks[0].site, flanks[1].site);
  const std::array slots{flanks[0].slot, flanks[1].slot};
  const bool grows = to.level > 0;
  const Station& low = grows ? from : to;
  Station high = grows ? to : from;
  const bool is_flat = sheet_.metric().is_flat();
  // The far station may be due to a feature that a part of the layer lacks, so it must play no part.
  const double bound = std::max(sheet_.bound_on_limit(*right.from), sheet_.bound_on_limit(*left.from));
  if (is_flat || (low.circle.radius < bound && bound < high.circle.radius)) {
    const std::optional<EmptyCircle> circle = circle_of_radius(right, left, bound, high.circle.center);
    if (const Station nearer = circle ? station_of(*circle, slots) : high; is_flat || nearer.level > 0)
      high = nearer;
  }
  if (is_flat) return {high.circle, high.place, 0};

  // A curve keeps its digits only near its start, so it starts at the circle that is smaller on the chart.
  const std::pair<Station, Station> ends =
      high.circle.radius < low.circle.radius ? std::pair{high, low} : std::pair{low, high};
  const auto& [first, last] = ends;
  const EdgeCurve curve{first.circle, last.circle, right, left};
  const auto excess = [&](double fraction) {
    return drawing_.place_of(curve.at(fraction), slots).radius - sheet_.limit;
  };
  // Some thirty bits put the vertex within a millimetre of the limit at any size.
  std::uintmax_t most_steps = 200;
  const double fraction =
      boost::math::tools::toms748_solve(excess, 0.0, 1.0, first.place.radius - sheet_.limit,
                                        last.place.radius - sheet_.limit,
                                        boost::math::tools::eps_tolerance<double>{36}, most_steps)
          .first;
  Station station = station_of(curve.at(fraction), slots);
  station.level = 0;
  return station;
}

Stations StationFinder::between(Station start, Station end, const Flanks& flanks, bool has_waist) const {
  const Site& right = flanks[0].site;
  const Site& left = flanks[1].site;
  Stations stations{start};
  const auto add = [&](const Station& station) {
    for (Station& known : std::span{stations.data(), stations.size()}.subspan(1)) {
      // Two cuts often end at one place, and at the waist.
      if (chord_between(known.place, station.place) > rounding_at(station.place)) continue;
      known.ends_cut = {known.ends_cut[0] != station.ends_cut[0], known.ends_cut[1] != station.ends_cut[1]};
      return;
    }
    stations.push_back(station);
  };
  for (std::size_t i = 0; i < 2; ++i) {
    const Flank& flank = flanks.at(i);
    for (int cut = 0; cut < flank.cuts; ++cut) {
      if (flank.is_cut_at_end && cut + 1 == flank.cuts) {
        (i == 0 ? end : stations.front()).ends_cut.at(i) = true;
      } else {
        Station station =
            end_of_cut(cut == 0 ? flank.first : flank.first.other_half(), flank, flanks.at(1 - i));
        station.ends_cut.at(i) = true;
        add(station);
      }
    }
  }
  if (has_waist) {
    Station waist = station_of(narrowest_between(right, left), std::array{flanks[0].slot, flanks[1].slot});
    if (sheet_.metric().is_flat()) waist.level = compare_gap(right, left, 2 * sheet_.limit, 0);
    add(waist);
  }
  if (const std::optional<Station> waist = true_waist(start, end, flanks)) add(*waist);
  const Vector<double> way = way_along<double>(right, left);
  std::sort(stations.begin() + 1, stations.end(), [&](const Station& a, const Station& b) {
    return dot(a.circle.center - *right.from, {way.x, way.y}) <
           dot(b.circle.center - *right.from, {way.x, way.y});
  });
  stations.push_back(end);
  for (auto to = stations.begin() + 1; to != stations.end(); ++to) {
    if ((to - 1)->level * to->level < 0) to = stations.insert(to, at_limit(*(to - 1), *to, flanks));
  }
  return stations;
}

}  // namespace sepcircle::zones
