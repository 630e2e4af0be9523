#include "globe/drawing/map_chains.h"

#include "globe/geodesy/degrees.h"

namespace sepcircle::globe {
namespace {

using overlay::Chains;
using overlay::none;

/// A label's winding along the antimeridian changes by so much, on the way south past a latitude.
struct CutCrossing {
  overlay::Label label = none;
  double latitude = 0;
  int change = 0;
};

/// The antimeridian itself is on the map's western edge.
Point on_map(const Point& location) {
  const double longitude =
      std::abs(location.x) < 180 ? location.x : GeographicLib::Math::AngNormalize(location.x);
  return {longitude == 180 ? -180 : longitude, clamped(location.y)};
}

void close_along_frame(std::vector<CutCrossing> crossings, Chains& chains) {
  std::ranges::sort(crossings, {}, [](const CutCrossing& own) {
    return std::pair{own.label, -own.latitude};
  });
  int winding = 0;
  for (std::size_t i = 0; i < crossings.size(); ++i) {
    const auto [label, north, change] = crossings[i];
    const bool is_last = i + 1 == crossings.size() || crossings[i + 1].label != label;
    const double south = is_last ? -90 : crossings[i + 1].latitude;
    winding += change;
    const overlay::Marks marks = winding > 0 ? overlay::Marks{label, none} : overlay::Marks{none, label};
    for (int copy = 0; copy < std::abs(winding); ++copy) {
      chains.add(std::array<Point, 2>{{{-180, north}, {-180, south}}}, marks);
      chains.add(std::array<Point, 2>{{{180, south}, {180, north}}}, marks);
      if (is_last) chains.add(std::array<Point, 2>{{{-180, -90}, {180, -90}}}, marks);
    }
    if (is_last) winding = 0;
  }
}

}  // namespace

Chains cut_at_antimeridian(const Chains& chains) {
  Chains cut;
  cut.points.reserve(chains.points.size());
  std::vector<CutCrossing> crossings;
  for (overlay::Index chain = 0; chain < chains.size(); ++chain) {
    const overlay::Marks& marks = chains.marks[chain];
    cut.start(on_map(chains[chain].front()), marks);
    for (const Point& location : chains[chain].subspan(1)) {
      const auto [from, to] = std::pair{cut.points.back(), on_map(location)};
      if (std::abs(to.x - from.x) > 180) {
        const bool runs_east = from.x > to.x;
        const auto [west, east] = runs_east ? std::pair{from, to} : std::pair{to, from};
        const double latitude = std::lerp(east.y, west.y, (east.x + 180) / ((east.x + 180) + (180 - west.x)));
        cut.extend({runs_east ? 180.0 : -180.0, latitude});
        cut.start({runs_east ? -180.0 : 180.0, latitude}, marks);
        if (marks.left != none) crossings.push_back({marks.left, latitude, runs_east ? -1 : 1});
        if (marks.right != none) crossings.push_back({marks.right, latitude, runs_east ? 1 : -1});
      }
      cut.extend(to);
    }
  }
  close_along_frame(std::move(crossings), cut);
  return cut;
}

void add_map_frame(overlay::Label label, Chains& chains) {
  chains.add_ring(std::array<Point, 4>{{{-180, -90}, {180, -90}, {180, 90}, {-180, 90}}}, {label});
}

std::vector<overlay::Seam> seams_at_antimeridian(const overlay::RoundedMap& map) {
  struct Stretch {
    double south;
    double north;
    overlay::Index side;
  };
  std::vector<Stretch> western;
  std::vector<Stretch> eastern;
  for (overlay::Index side = 0; side < map.sides.size(); ++side) {
    if (!map.is_edge(side / 2) || map.face_across(side) != overlay::RoundedMap::outside) continue;
    for (overlay::Index step = 0; step < map.steps_in(side); ++step) {
      const auto& [from, to] = std::tie(map.point_of(side, step), map.point_of(side, step + 1));
      if (from.x == -180 && to.x == -180 && to.y < from.y) western.push_back({to.y, from.y, side});
      if (from.x == 180 && to.x == 180 && from.y < to.y) eastern.push_back({from.y, to.y, side});
    }
  }
  std::ranges::sort(western, {}, &Stretch::south);
  std::ranges::sort(eastern, {}, &Stretch::south);
  std::vector<overlay::Seam> seams;
  for (auto west = western.begin(), east = eastern.begin(); west != western.end() && east != eastern.end();) {
    const Segment along{{180, std::max(west->south, east->south)}, {180, std::min(west->north, east->north)}};
    if (along.a.y < along.b.y) seams.push_back({east->side, west->side, along});
    ++(west->north < east->north ? west : east);
  }
  return seams;
}

/// The area from the equator to a latitude of sine s is b^2 s (1 + 2/3 x + 3/5 x^2 + ...) for each radian of
/// longitude, where x = e^2 s^2. Gauss's rule with two points sums it, to 1e-11 over a degree of latitude.
double area_on_map(const Earth& earth, const Ring& ring) {
  const auto band_to = [&](double latitude) {
    const double sine = std::sin(latitude * GeographicLib::Math::degree());
    const double x = earth.eccentricity_squared() * sine * sine;
    return sine * (1 + x * (2.0 / 3 + x * (3.0 / 5 + x * (4.0 / 7 + x * (5.0 / 9 + x * (6.0 / 11))))));
  };
  const double offset = 0.5 / std::sqrt(3.0);
  const double base = band_to(ring.front().y);
  double sum = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const auto& [from, to] = std::tie(ring[i], ring[i + 1 < ring.size() ? i + 1 : 0]);
    const int steps = 1 + static_cast<int>(std::abs(to.y - from.y));
    const double rise = (to.y - from.y) / steps;
    for (int step = 0; step < steps; ++step) {
      const double middle = from.y + (step + 0.5) * rise;
      sum += (from.x - to.x) / steps *
             ((band_to(middle - offset * rise) + band_to(middle + offset * rise)) / 2 - base);
    }
  }
  return sum * GeographicLib::Math::degree() * earth.polar_radius() * earth.polar_radius();
}

}  // namespace sepcircle::globe
