/// From one location to another, each distance changes by the step times its mean direction on the way. For
/// three to change alike, those means must lie on one line. But no line meets the hulls of three disjoint
/// arcs of a circle. So as far as the three directions stay apart, there is no second location.
#include "globe/search/sieve/equidistant.h"

#include "globe/search/sieve/distance_bounds.h"

namespace sepcircle::globe {
namespace {

/// Returns how fast the direction can turn within a fifth of the distance d: by 1 / (d - s) after a step s,
/// or for a line by tan((d + s) / b) / b. Whatever touches a circle between a geodesic's ends touches its
/// whole line there.
double turn_rate(const Earth& earth, const ClosestPoint& closest) {
  const double b = earth.polar_radius();
  return closest.end_distance > 0 ? 1.7 * closest.distance / (b * b) : 1.25 / closest.distance;
}

Equidistant settled_at(const Earth& earth, const Location& center,
                       const std::array<ClosestPoint, 3>& closest_points, double error) {
  Equidistant found{center, infinity, error, 0};
  for (std::size_t i = 0; i < closest_points.size(); ++i) {
    const ClosestPoint& one = closest_points.at(i);
    const ClosestPoint& next = closest_points.at((i + 1) % closest_points.size());
    const double rates = turn_rate(earth, one) + turn_rate(earth, next);
    // Half of that distance is allowed for the rounding of the directions.
    found.reach =
        std::min({found.reach, one.distance / 5, length(one.direction - next.direction) / (2 * rates)});
    found.turn = std::max(found.turn, error * turn_rate(earth, one));
  }
  return found;
}

}  // namespace

Meeting meeting_of(const std::array<double, 3>& clearance_radii, const std::array<Vector2, 3>& directions) {
  const Vector2 first = directions[1] - directions[0];
  const Vector2 second = directions[2] - directions[0];
  const Vector2 third = second - first;
  const double area = cross(first, second);
  if (area == 0) return {};
  return {left_of(first * (clearance_radii[2] - clearance_radii[0]) -
                  second * (clearance_radii[1] - clearance_radii[0])) *
              (1 / area),
          std::abs(area) / std::sqrt(std::max({dot(first, first), dot(second, second), dot(third, third)}))};
}

std::optional<Equidistant> find_equidistant(const Earth& earth, const std::array<Geodesic, 3>& sites,
                                            Point start) {
  // Each round doubles the digits, so these are plenty for a start that leads anywhere.
  constexpr int max_rounds = 10;
  Accuracy accuracy{infinity};
  for (int round = 0; round < max_rounds; ++round) {
    const Viewpoint view{earth, start};
    std::array<ClosestPoint, 3> closest_points;
    std::array<double, 3> clearance_radii{};
    for (std::size_t i = 0; i < sites.size(); ++i) {
      closest_points.at(i) = closest_point(earth, view, sites.at(i), accuracy);
      clearance_radii.at(i) = closest_points.at(i).distance - sites.at(i).clearance;
    }
    const auto [smallest, greatest] =
        std::minmax({closest_points[0].distance, closest_points[1].distance, closest_points[2].distance});
    const Meeting meeting =
        meeting_of(clearance_radii,
                   {closest_points[0].direction, closest_points[1].direction, closest_points[2].direction});
    // Two units are left over, and three are GeographicLib's worst error in two distances.
    const double error = 5 * earth.roundoff() / meeting.width;
    const double step = length(meeting.offset);
    if (error > earth.in_proportion(5e-4) || step > smallest ||
        greatest > DistanceBounder::max_reach * earth.polar_radius())
      return std::nullopt;
    const auto is_exact = [&](const ClosestPoint& closest) { return Accuracy{}.is_met_by(earth, closest); };
    if (std::ranges::max(clearance_radii) - std::ranges::min(clearance_radii) <= 2 * earth.roundoff() &&
        std::ranges::all_of(closest_points, is_exact))
      return settled_at(earth, view.location, closest_points, error);
    start = earth.travel(start, view.azimuth_of(meeting.offset), step);
    // The next step leaves an error of about the square of this one's.
    const double error_after = step * step / smallest;
    accuracy = {error_after * error_after / smallest};
  }
  return std::nullopt;
}

}  // namespace sepcircle::globe
