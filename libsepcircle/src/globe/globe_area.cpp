#include "globe/globe_area.h"

#include <cmath>

namespace sepcircle {
namespace {

/// Natural Earth's seams are up to 0.0008 degrees off the antimeridian, and 0.0011 off the pole.
bool is_on_antimeridian(const Point& place) { return std::abs(std::abs(place.x) - 180) < 1e-3; }
bool is_at_pole(const Point& place) { return std::abs(place.y) > 89.99; }

bool is_meridian_seam(const Point& a, const Point& b) {
  return (a.x == b.x && std::abs(a.x) == 180) ||
         (is_on_antimeridian(a) && is_on_antimeridian(b) && std::abs(a.y - b.y) > 1e-2 && a.x * b.x > 0);
}

/// Near a pole even a short geodesic is far from straight in degrees. Appends places on it, and `to`.
void append_turn(const Earth& earth, const Point& from, const Point& to, int depth, std::vector<Point>& way) {
  const bool is_one_place = std::abs(from.y) >= 90 && from.y == to.y;
  if (is_one_place || depth == 30 || std::abs(std::remainder(to.x - from.x, 360)) < 0.5)
    return way.push_back(to);
  const Point middle = earth.part_way(from, to, 0.5);
  append_turn(earth, from, middle, depth + 1, way);
  append_turn(earth, middle, to, depth + 1, way);
}

Ring unrolled(const Earth& earth, const Ring& ring, double near_longitude) {
  // A geodesic this long strays a few metres at most from a straight line in degrees.
  constexpr double step = 5000;
  Ring flat;
  std::vector<Point> stops;
  std::vector<Point> way;
  double longitude = near_longitude + std::remainder(ring.front().x - near_longitude, 360);
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point& from = ring[i];
    const Point& to = ring[(i + 1) % ring.size()];
    stops.clear();
    earth.append_way(from, to, earth.in_proportion(step), stops);
    stops.push_back(to);
    way = {from};
    for (std::size_t k = 1; k < stops.size(); ++k) append_turn(earth, stops[k - 1], stops[k], 0, way);
    const bool spans_the_world = std::abs(to.x - from.x) > 359.99 && std::abs(from.y) >= 90;
    for (std::size_t k = 0; k + 1 < way.size(); ++k) {
      flat.push_back({longitude, way[k].y});
      const double turn = way[k + 1].x - way[k].x;
      longitude += spans_the_world ? turn : std::remainder(turn, 360);
    }
  }
  if (std::abs(longitude - flat.front().x) > 180) {
    double height = 0;
    for (std::size_t i = 1; i < flat.size(); ++i) height += flat[i].y * std::abs(flat[i].x - flat[i - 1].x);
    const double pole = std::copysign(91.0, height);
    flat.insert(flat.end(), {{longitude, flat.front().y}, {longitude, pole}, {flat.front().x, pole}});
  }
  // A ring that stops just short of a pole is meant to reach it.
  const bool has_seam =
      std::ranges::any_of(ring, [](const Point& p) { return is_on_antimeridian(p) && is_at_pole(p); });
  for (Point& place : flat) place.y = has_seam && is_at_pole(place) ? std::copysign(91.0, place.y) : place.y;
  return flat;
}

std::vector<Area::Part> unrolled(const Earth& earth, std::vector<Area::Part> parts) {
  for (Area::Part& part : parts) {
    std::erase_if(part.polygon, [](const Ring& ring) { return ring.empty(); });
    for (Ring& ring : part.polygon) {
      ring = unrolled(earth, ring,
                      &ring == &part.polygon.front() ? 0 : Box::around(part.polygon.front()).center().x);
    }
  }
  return parts;
}

}  // namespace

void append_ring_on_globe(const Ring& ring, FeatureId feature, double clearance,
                          std::vector<Segment>& segments) {
  const auto first = static_cast<std::ptrdiff_t>(segments.size());
  append_ring(ring, feature, clearance, segments);
  const bool has_seam = std::any_of(segments.begin() + first, segments.end(),
                                    [](const Segment& s) { return is_meridian_seam(s.a, s.b); });
  if (!has_seam) return;
  const auto is_seam = [](const Segment& s) {
    return is_meridian_seam(s.a, s.b) || (is_at_pole(s.a) && is_at_pole(s.b) && s.a.y == s.b.y);
  };
  segments.erase(std::remove_if(segments.begin() + first, segments.end(), is_seam), segments.end());
}

GlobeArea::GlobeArea(const Earth& earth, std::vector<Area::Part> parts)
    : area_{unrolled(earth, std::move(parts))} {}

GlobeArea::GlobeArea(const Earth& earth, std::span<const Polygon> polygons)
    : GlobeArea{earth, unnamed_parts(polygons)} {}

std::optional<FeatureId> GlobeArea::feature_at(const Point& place, std::span<const FeatureId> ignored) const {
  for (const double turn : {0.0, 360.0, -360.0}) {
    const Point flat{place.x + turn, place.y};
    if (const auto feature = area_.feature_at(dot_at(flat), ignored)) return feature;
  }
  return std::nullopt;
}

}  // namespace sepcircle
