/// From one place to another, each distance changes by the step times its mean direction on the way. For
/// three to change alike, those means must lie on one line. But no line meets the hulls of three disjoint
/// arcs of a circle. So as far as the three directions stay apart, there is no second place.
#include "globe/search/sieve/equidistant.h"

#include "globe/search/sieve/distance_bounds.h"

namespace sepcircle::globe {
namespace {

/// How fast the direction can turn within a fifth of the distance d: by 1 / (d - s) after a step s, or for a
/// line by tan((d + s) / b) / b. Whatever touches a circle between an arc's ends touches its whole line
/// there.
double turn_rate(const Earth& earth, const Sight& sight) {
  const double b = earth.polar_radius();
  return sight.spare > 0 ? 1.7 * sight.distance / (b * b) : 1.25 / sight.distance;
}

Equidistant settled_at(const Earth& earth, const Place& center, const std::array<Sight, 3>& sights,
                       double error) {
  Equidistant found{center, infinity, error, 0};
  for (std::size_t i = 0; i < sights.size(); ++i) {
    const Sight& one = sights.at(i);
    const Sight& next = sights.at((i + 1) % sights.size());
    const double rates = turn_rate(earth, one) + turn_rate(earth, next);
    // Half is kept in hand for the rounding of the directions.
    found.reach =
        std::min({found.reach, one.distance / 5, length(one.direction - next.direction) / (2 * rates)});
    found.turn = std::max(found.turn, error * turn_rate(earth, one));
  }
  return found;
}

}  // namespace

Meeting meeting_of(const std::array<double, 3>& rooms, const std::array<Vector2, 3>& directions) {
  const Vector2 first = directions[1] - directions[0];
  const Vector2 second = directions[2] - directions[0];
  const Vector2 third = second - first;
  const double area = cross(first, second);
  if (area == 0) return {};
  return {left_of(first * (rooms[2] - rooms[0]) - second * (rooms[1] - rooms[0])) * (1 / area),
          std::abs(area) / std::sqrt(std::max({dot(first, first), dot(second, second), dot(third, third)}))};
}

std::optional<Equidistant> find_equidistant(const Earth& earth, const std::array<Arc, 3>& sites,
                                            Point start) {
  // Each round doubles the digits, so these are plenty for a start that leads anywhere.
  constexpr int most_rounds = 10;
  Accuracy accuracy{infinity};
  for (int round = 0; round < most_rounds; ++round) {
    const Viewpoint view{earth, start};
    std::array<Sight, 3> sights;
    std::array<double, 3> rooms{};
    for (std::size_t i = 0; i < sites.size(); ++i) {
      sights.at(i) = sight_of(earth, view, sites.at(i), accuracy);
      rooms.at(i) = sights.at(i).distance - sites.at(i).clearance;
    }
    const auto [least, most] = std::minmax({sights[0].distance, sights[1].distance, sights[2].distance});
    const Meeting meeting =
        meeting_of(rooms, {sights[0].direction, sights[1].direction, sights[2].direction});
    // Two units are left over, and three are GeographicLib's worst error in two distances.
    const double error = 5 * earth.noise() / meeting.width;
    const double step = length(meeting.offset);
    if (error > earth.in_proportion(5e-4) || step > least ||
        most > Glancer::most_reach * earth.polar_radius())
      return std::nullopt;
    const auto is_exact = [&](const Sight& sight) { return Accuracy{}.is_met_by(earth, sight); };
    if (std::ranges::max(rooms) - std::ranges::min(rooms) <= 2 * earth.noise() &&
        std::ranges::all_of(sights, is_exact))
      return settled_at(earth, view.place, sights, error);
    start = earth.travel(start, view.azimuth_of(meeting.offset), step);
    // The next step leaves an error of about the square of this one's.
    const double error_after = step * step / least;
    accuracy = {error_after * error_after / least};
  }
  return std::nullopt;
}

}  // namespace sepcircle::globe
