#include "globe/drawing/map_polygons.h"

#include <map>

#include "geometry/area.h"
#include "globe/geodesy/degrees.h"

namespace sepcircle::globe {
namespace {

using GeographicLib::Math;

bool is_at_pole(const Point& location) { return std::abs(location.y) >= 90; }
bool is_on_frame(const Point& location) { return std::abs(location.x) == 180 || is_at_pole(location); }

/// Appends the parts of a step that are on the map and not along its frame.
void append_step(Point from, Point to, std::vector<Segment>& steps) {
  from = {Math::AngNormalize(from.x), clamped(from.y)};
  to = {Math::AngNormalize(to.x), clamped(to.y)};
  if (is_at_pole(from) && is_at_pole(to)) return;
  if (is_at_pole(from)) from.x = to.x;
  if (is_at_pole(to)) to.x = from.x;
  if (from == to || (std::abs(from.x) == 180 && std::abs(to.x) == 180)) return;
  if (std::abs(from.x) == 180) from.x = std::copysign(180.0, to.x);
  if (std::abs(to.x) == 180) to.x = std::copysign(180.0, from.x);
  if (std::abs(to.x - from.x) <= 180) return steps.push_back({from, to});
  const double cut = std::copysign(180.0, from.x);
  const double latitude = from.y + (to.y - from.y) * (cut - from.x) / ((cut - from.x) + (to.x + cut));
  steps.insert(steps.end(), {{from, {cut, latitude}}, {{-cut, latitude}, to}});
}

/// A location on the frame: which side, anticlockwise from the south; how far along it; and, to part those
/// that meet there, the angle that a way into the map makes with the side behind.
using FramePosition = std::tuple<int, double, double>;

FramePosition frame_position(const Point& location, const Point& inward) {
  constexpr std::array<Vector2, 4> ways{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  const int side = location.y == -90 ? 0 : location.y == 90 ? 2 : location.x == 180 ? 1 : 3;
  const Vector2& way = ways.at(static_cast<std::size_t>(side));
  const Vector2 step{inward.x - location.x, inward.y - location.y};
  return {side, dot(way, {location.x, location.y}), std::atan2(cross(way, step), -dot(way, step))};
}

/// Each chain ends on the frame, and goes on along it, with the map on its left, to where the next starts.
std::vector<Ring> joined_along_frame(const std::vector<Ring>& chains) {
  constexpr std::array<Point, 4> corners{
      {{180, -90}, {180, 90}, {-180, 90}, {-180, -90}}};  // Each ends a side.
  std::multimap<FramePosition, std::size_t> starts;
  for (std::size_t i = 0; i < chains.size(); ++i)
    starts.emplace(frame_position(chains[i][0], chains[i][1]), i);
  std::vector<Ring> rings;
  std::vector<bool> is_used(chains.size());
  for (std::size_t first = 0; first < chains.size(); ++first) {
    Ring ring;
    for (std::size_t at = first; !is_used[at];) {
      is_used[at] = true;
      const Ring& chain = chains[at];
      ring.insert(ring.end(), chain.begin(), chain.end());
      const FramePosition end = frame_position(chain.back(), chain[chain.size() - 2]);
      auto next = starts.lower_bound(end);
      const bool wraps = next == starts.end();
      if (wraps) next = starts.begin();
      for (int side = std::get<0>(end); side < std::get<0>(next->first) + (wraps ? 4 : 0); ++side)
        ring.push_back(corners.at(static_cast<std::size_t>(side % 4)));
      at = next->second;
    }
    if (!ring.empty()) rings.push_back(std::move(ring));
  }
  return rings;
}

/// A ring that comes back to a location on the frame is a shell and a hole, or two shells, that touch there.
void append_simple(const Ring& ring, std::vector<Ring>& rings) {
  Ring open;
  std::map<std::pair<double, double>, std::size_t> met;
  for (const Point& location : ring) {
    const auto seen = is_on_frame(location) ? met.find({location.x, location.y}) : met.end();
    if (seen == met.end() || seen->second >= open.size() || open[seen->second] != location) {
      if (is_on_frame(location)) met[{location.x, location.y}] = open.size();
      open.push_back(location);
      continue;
    }
    if (open.size() - seen->second >= 3)
      rings.emplace_back(open.begin() + static_cast<std::ptrdiff_t>(seen->second), open.end());
    open.resize(seen->second + 1);
  }
  if (open.size() >= 3) rings.push_back(std::move(open));
}

double twice_area(const Ring& ring) {
  double sum = 0;
  for (std::size_t i = 2; i < ring.size(); ++i)
    sum += cross(Vector2{ring[i - 1].x - ring[0].x, ring[i - 1].y - ring[0].y},
                 Vector2{ring[i].x - ring[0].x, ring[i].y - ring[0].y});
  return sum;
}

/// A straight line in degrees turns on the ground by up to twice the longitude that it spans times the sine
/// of the latitude, and a curve of length l that turns by t sags by l t / 8.
double sag_in_degrees(const Point& from, const Point& to, double length) {
  if (is_at_pole(from) || is_at_pole(to)) return 0;
  const double east = to.x - from.x;
  const double turn = std::abs(east - 360 * std::round(east / 360)) * Math::degree();
  const double latitude = std::max(std::abs(from.y), std::abs(to.y)) * Math::degree();
  // Past a tenth of a radian, that only says to cut it.
  return turn > 0.1 ? length : length * turn * std::sin(latitude) / 4;
}

double sag_in_degrees(const Earth& earth, const Point& from, const Point& to) {
  return sag_in_degrees(from, to,
                        earth.max_distance(length(earth.locate(from).position - earth.locate(to).position)));
}

/// Appends the vertices for the stretch of a geodesic that is `length` long and begins `start` metres along
/// it.
void append_halves(const GeographicLib::GeodesicLine& line, const Segment& stretch, double start,
                   double length, double tolerance, Ring& ring) {
  if (sag_in_degrees(stretch.a, stretch.b, length) <= tolerance) return ring.push_back(stretch.a);
  const double half = length / 2;
  Point middle;
  line.Position(start + half, middle.y, middle.x);
  append_halves(line, {stretch.a, middle}, start, half, tolerance, ring);
  append_halves(line, {middle, stretch.b}, start + half, half, tolerance, ring);
}

Ring straightened(const Earth& earth, const Ring& ring, double tolerance) {
  Ring dense;
  for (std::size_t i = 0; i < ring.size(); ++i)
    append_straightened(earth, ring[i], ring[(i + 1) % ring.size()], tolerance, dense);
  return dense;
}

double straightening_tolerance(const Earth& earth, std::span<const Ring> rings) {
  // An edge that sags by w takes sqrt(w / tolerance) steps, and up to twice that as it is halved.
  double roots = 0;
  for (const Ring& ring : rings) {
    const Ring steps = straightened(earth, ring, earth.radius() / 1000);
    for (std::size_t i = 0; i < steps.size(); ++i)
      roots += std::sqrt(sag_in_degrees(earth, steps[i], steps[(i + 1) % steps.size()]));
  }
  return std::max(earth.in_proportion(1e-3), std::pow(2 * roots / 4000, 2));
}

}  // namespace

std::vector<Polygon> map_polygons(std::span<const Ring> rings) {
  std::vector<Ring> closed;
  std::vector<Ring> chains;
  std::vector<Segment> steps;
  for (const Ring& ring : rings) {
    steps.clear();
    for (std::size_t i = 0; i < ring.size(); ++i) append_step(ring[i], ring[(i + 1) % ring.size()], steps);
    const auto first = std::ranges::find_if(steps, is_on_frame, &Segment::a);
    if (first == steps.end()) {
      std::ranges::transform(steps, std::back_inserter(closed.emplace_back()), &Segment::a);
      continue;
    }
    std::rotate(steps.begin(), first, steps.end());
    for (const Segment& step : steps) {
      if (is_on_frame(step.a)) chains.push_back({step.a});
      chains.back().push_back(step.b);
    }
  }
  for (const Ring& ring : joined_along_frame(chains)) append_simple(ring, closed);

  std::vector<Polygon> polygons;
  std::vector<Ring> holes;
  for (Ring& ring : closed) {
    const double area = twice_area(ring);
    if (area > 0) polygons.push_back({std::move(ring)});
    if (area < 0) holes.push_back(std::move(ring));  // NOLINT(bugprone-use-after-move)
  }
  if (polygons.empty() && !holes.empty())
    polygons.push_back({{{-180, -90}, {180, -90}, {180, 90}, {-180, 90}}});
  std::vector<Area::Part> parts;
  for (std::size_t i = 1; i < polygons.size() && !holes.empty(); ++i)
    parts.push_back({polygons[i], static_cast<FeatureId>(i)});
  const Area shells{std::move(parts)};
  for (Ring& hole : holes) {
    // A hole may touch its shell, but only at a vertex.
    const Point middle{(hole[0].x + hole[1].x) / 2, (hole[0].y + hole[1].y) / 2};
    polygons[static_cast<std::size_t>(shells.feature_at(dot_at(middle)).value_or(0))].push_back(
        std::move(hole));
  }
  return polygons;
}

void append_straightened(const Earth& earth, const Point& from, const Point& to, double tolerance,
                         Ring& ring) {
  if (is_at_pole(from) && is_at_pole(to) && from.y != to.y) {
    ring.insert(ring.end(), {from, {from.x, 0}});
  } else if (sag_in_degrees(earth, from, to) <= tolerance) {
    ring.push_back(from);
  } else {
    const auto line = earth.line(from, to);
    append_halves(line, {from, to}, 0, line.Distance(), tolerance, ring);
  }
}

std::vector<Polygon> geodesic_polygons(const Earth& earth, Polygon rings) {
  const double tolerance = straightening_tolerance(earth, rings);
  for (Ring& ring : rings) ring = straightened(earth, ring, tolerance);
  return map_polygons(rings);
}

std::vector<Point> geodesic_line(const Earth& earth, const Point& from, const Point& to) {
  std::vector<Point> line;
  append_straightened(earth, from, to, straightening_tolerance(earth, Polygon{{from, to}}), line);
  line.push_back(to);
  unwrap(line);
  return line;
}

}  // namespace sepcircle::globe
