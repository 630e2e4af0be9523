#include "globe/areas/hull.h"

#include "geometry/convex_hull.h"
#include "globe/areas/noding.h"
#include "sepcircle/obstacle_index.h"

namespace sepcircle::globe {
namespace {

/// Corners of a convex polygon within the places' hull, as directions from the Earth's centre.
std::vector<Vector3> core_of(const Earth& earth, std::span<const Place> places) {
  Vector3 sum;
  for (const Place& place : places) sum = sum + place.position;
  const Vector3 up = unit(sum);
  const Vector3 east = Viewpoint{earth, earth.under(sum)}.x;
  const Vector3 north = cross(up, east);
  std::vector<Point> flat;  // In the gnomonic projection, which shows what is clearly within a quarter turn.
  for (const Place& place : places) {
    const double height = dot(place.position, up);
    if (height > earth.radius() / 8)
      flat.push_back({dot(place.position, east) / height, dot(place.position, north) / height});
  }
  const std::vector<Point> hull = flat.empty() ? flat : convex_hull(flat);
  // Each place is tested against each edge, so a few dozen must do.
  const std::size_t step = hull.size() / 32 + 1;
  std::vector<Vector3> core;
  for (std::size_t i = 0; i < hull.size(); i += step)
    core.push_back(unit(up + east * hull[i].x + north * hull[i].y));
  return core;
}

}  // namespace

std::vector<Place> outer_places(const Earth& earth, std::span<const Point> points) {
  std::vector<Place> places;
  places.reserve(points.size());
  for (const Point& point : points) places.push_back(earth.place(point));
  return outer_places(earth, std::move(places));
}

std::vector<Place> outer_places(const Earth& earth, std::vector<Place> places) {
  const std::vector<Vector3> core = places.size() > 8 ? core_of(earth, places) : std::vector<Vector3>{};
  if (core.size() >= 3) {
    std::vector<std::pair<Vector3, double>> sides;
    for (std::size_t i = 0; i < core.size(); ++i) {
      // A geodesic with a chord of c radii keeps within e^2 c^2 / 8 radii of the plane through its ends and
      // the Earth's centre, times 1 / cos for half its angle: eight at most here.
      const Vector3 step = core[(i + 1) % core.size()] - core[i];
      const double margin =
          earth.radius() * earth.eccentricity_squared() * dot(step, step) + earth.least_radius();
      sides.emplace_back(unit(cross(core[i], step)), margin);
    }
    std::erase_if(places, [&](const Place& place) {
      return std::ranges::all_of(
          sides, [&](const auto& side) { return dot(place.position, side.first) > side.second; });
    });
  }
  std::ranges::stable_sort(places, {}, [](const Place& p) {
    return std::tuple{p.position.x, p.position.y, p.position.z};
  });
  const auto are_one = [](const Place& a, const Place& b) { return a.position == b.position; };
  places.erase(std::unique(places.begin(), places.end(), are_one), places.end());
  return places;
}

/// Graham's scan, about the place that is furthest from the middle and so is a corner.
Region hull_of(const Earth& earth, std::span<const Place> places, const Point& middle) {
  using GeographicLib::Math;
  const Point pivot =
      std::ranges::max(places, {}, [&](const Place& p) { return earth.distance(middle, p.degrees); }).degrees;
  const double inward = earth.inverse(pivot, middle).departure;
  std::vector<std::tuple<double, double, double, double>> spokes;
  for (const Place& place : places) {
    const InverseSolution way = earth.inverse(pivot, place.degrees);
    if (way.distance > 0)
      spokes.emplace_back(Math::AngDiff(way.departure, inward), way.distance, place.degrees.x,
                          place.degrees.y);
  }
  std::ranges::sort(spokes);
  Ring ring{pivot};
  for (const auto& [angle, distance, x, y] : spokes) {
    const Point next{x, y};
    bool is_within = false;
    while (ring.size() >= 2 && !is_within) {
      const InverseSolution last = earth.inverse(ring[ring.size() - 2], ring.back());
      const InverseSolution skipping = earth.inverse(ring[ring.size() - 2], next);
      // Of three places on one geodesic, as on a meridian, rounding may have put any last.
      const double offset = std::min(last.reduced_length, skipping.reduced_length) *
                            Math::sind(last.departure - skipping.departure);
      const double straight = 2 * touching_noise * earth.noise();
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
  return {{earth, std::vector<Area::Part>{{{ring.size() > 2 ? ring : Ring{}}}}}, arcs_of(earth, edges)};
}

}  // namespace sepcircle::globe
