#include "globe/areas/hull.h"

#include "geometry/convex_hull.h"
#include "globe/areas/noding.h"
#include "sepcircle/obstacle_index.h"

namespace sepcircle::globe {
namespace {

/// Returns corners of a convex polygon within the locations' hull, as directions from the Earth's centre.
std::vector<Vector3> core_of(const Earth& earth, std::span<const Location> locations) {
  Vector3 sum;
  for (const Location& location : locations) sum = sum + location.position;
  const Vector3 up = unit(sum);
  const Vector3 east = Viewpoint{earth, earth.under(sum)}.x;
  const Vector3 north = cross(up, east);
  // `flat` holds the locations that are clearly within a quarter turn, in the gnomonic projection.
  std::vector<Point> flat;
  for (const Location& location : locations) {
    const double height = dot(location.position, up);
    if (height > earth.radius() / 8)
      flat.push_back({dot(location.position, east) / height, dot(location.position, north) / height});
  }
  const std::vector<Point> hull = flat.empty() ? flat : convex_hull(flat);
  // Each location is tested against each edge, so a few dozen must do.
  const std::size_t step = hull.size() / 32 + 1;
  std::vector<Vector3> core;
  for (std::size_t i = 0; i < hull.size(); i += step)
    core.push_back(unit(up + east * hull[i].x + north * hull[i].y));
  return core;
}

}  // namespace

std::vector<Location> outer_locations(const Earth& earth, std::span<const Point> points) {
  std::vector<Location> locations;
  locations.reserve(points.size());
  for (const Point& point : points) locations.push_back(earth.locate(point));
  return outer_locations(earth, std::move(locations));
}

std::vector<Location> outer_locations(const Earth& earth, std::vector<Location> locations) {
  const std::vector<Vector3> core = locations.size() > 8 ? core_of(earth, locations) : std::vector<Vector3>{};
  if (core.size() >= 3) {
    std::vector<std::pair<Vector3, double>> sides;
    for (std::size_t i = 0; i < core.size(); ++i) {
      // A geodesic with a chord of c radii keeps within e^2 c^2 / 8 radii of the plane through its ends and
      // the Earth's centre, times 1 / cos for half its angle: eight at most here.
      const Vector3 step = core[(i + 1) % core.size()] - core[i];
      const double margin =
          earth.radius() * earth.eccentricity_squared() * dot(step, step) + earth.min_radius();
      sides.emplace_back(unit(cross(core[i], step)), margin);
    }
    std::erase_if(locations, [&](const Location& location) {
      return std::ranges::all_of(
          sides, [&](const auto& side) { return dot(location.position, side.first) > side.second; });
    });
  }
  std::ranges::stable_sort(locations, {}, [](const Location& p) {
    return std::tuple{p.position.x, p.position.y, p.position.z};
  });
  const auto are_one = [](const Location& a, const Location& b) { return a.position == b.position; };
  locations.erase(std::unique(locations.begin(), locations.end(), are_one), locations.end());
  return locations;
}

/// Graham's scan, about the location that is furthest from the middle and so is a corner.
Region hull_of(const Earth& earth, std::span<const Location> locations, const Point& middle) {
  using GeographicLib::Math;
  const Point pivot = std::ranges::max(locations, {}, [&](const Location& p) {
                        return earth.distance(middle, p.degrees);
                      }).degrees;
  const double inward = earth.inverse(pivot, middle).departure;
  std::vector<std::tuple<double, double, double, double>> spokes;
  for (const Location& location : locations) {
    const InverseSolution inverse = earth.inverse(pivot, location.degrees);
    if (inverse.distance > 0)
      spokes.emplace_back(Math::AngDiff(inverse.departure, inward), inverse.distance, location.degrees.x,
                          location.degrees.y);
  }
  std::ranges::sort(spokes);
  Ring ring{pivot};
  for (const auto& [angle, distance, x, y] : spokes) {
    const Point next{x, y};
    bool is_within = false;
    while (ring.size() >= 2 && !is_within) {
      const InverseSolution last = earth.inverse(ring[ring.size() - 2], ring.back());
      const InverseSolution skipping = earth.inverse(ring[ring.size() - 2], next);
      // If three locations lie on one geodesic, as on a meridian, rounding may have sorted them in any order.
      const double offset = std::min(last.reduced_length, skipping.reduced_length) *
                            Math::sind(last.departure - skipping.departure);
      const double straight = 2 * incidence_factor * earth.roundoff();
      if (offset > straight) break;
      is_within = offset >= -straight && skipping.distance < last.distance &&
                  Math::cosd(last.departure - skipping.departure) > 0;
      if (!is_within) ring.pop_back();
    }
    if (!is_within) ring.push_back(next);
  }
  std::vector<Segment> edges;
  append_ring(ring, within_outline, 0, edges);
  if (ring.size() == 2) edges.pop_back();
  return {{earth, std::vector<Area::Part>{{{ring.size() > 2 ? ring : Ring{}}}}}, geodesics_of(earth, edges)};
}

}  // namespace sepcircle::globe
