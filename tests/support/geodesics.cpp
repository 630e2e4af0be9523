#include "support/geodesics.h"

#include <GeographicLib/Geocentric.hpp>
#include <GeographicLib/Geodesic.hpp>
#include <GeographicLib/PolygonArea.hpp>
#include <algorithm>
#include <cmath>
#include <queue>
#include <utility>

namespace sepcircle::geodesy {
namespace {

using GeographicLib::Geodesic;
using GeographicLib::GeodesicLine;
using GeographicLib::Math;

/// No geodesic is flatter than a circle of this radius.
constexpr double flattest = 6.4e6;

GeodesicLine line_between(const Point& a, const Point& b) {
  return Geodesic::WGS84().InverseLine(a.y, a.x, b.y, b.x);
}

Point along(const GeodesicLine& line, double metres, double* heading = nullptr) {
  Point location;
  double azimuth = 0;
  line.Position(metres, location.y, location.x, azimuth);
  if (heading != nullptr) *heading = azimuth;
  return location;
}

std::array<double, 3> in_space(const Point& location) {
  std::array<double, 3> position{};
  GeographicLib::Geocentric::WGS84().Forward(location.y, location.x, 0, position[0], position[1],
                                             position[2]);
  return position;
}

double chord_between(const std::array<double, 3>& a, const std::array<double, 3>& b) {
  return std::sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) +
                   (a[2] - b[2]) * (a[2] - b[2]));
}

/// Steps to where the foot would be on a sphere, again and again.
Way way_to(const Point& location, const GeodesicLine& line) {
  double at = line.Distance() / 2;
  for (int round = 0;; ++round) {
    double heading = 0;
    const Way found = way(location, along(line, at, &heading));
    const double angle = found.length / 6371e3;
    const double slope = Math::cosd(found.arrival - heading);
    const double step = 6371e3 * std::atan2(std::sin(angle) * slope, std::cos(angle));
    const double next = std::clamp(at - step, 0.0, line.Distance());
    if (std::abs(next - at) <= 1e-7 * found.length + 1e-8 && std::abs((next - at) * slope) <= 2e-8)
      return found;
    if (round == 30) break;
    at = next;
  }
  // Near a quarter turn the whole line is about as far, and the sphere misleads.
  Way best = std::ranges::min(way(location, along(line, 0)), way(location, along(line, line.Distance())), {},
                              &Way::length);
  double low = 0;
  for (double width = line.Distance(); width > 1; width *= 2.0 / 3) {
    const Way first = way(location, along(line, low + width / 3));
    const Way second = way(location, along(line, low + 2 * width / 3));
    if (second.length < first.length) low += width / 3;
    best = std::min({best, first, second}, [](const Way& a, const Way& b) { return a.length < b.length; });
  }
  return best;
}

bool is_left_of(const Point& a, const Point& b, const Point& location) {
  return Math::AngDiff(way(a, b).departure, way(a, location).departure) < 0;
}

/// Seen from within, a ring goes once round the horizon, in the sense of its area.
bool ring_holds(const Ring& ring, const Point& location) {
  GeographicLib::PolygonArea polygon{Geodesic::WGS84()};
  double turned = 0;
  double last = way(location, ring.back()).departure;
  for (const Point& corner : ring) {
    const Way seen = way(location, corner);
    if (seen.length > 1.9e7) return false;
    turned += Math::AngDiff(std::exchange(last, seen.departure), seen.departure);
    polygon.AddPoint(corner.y, corner.x);
  }
  if (std::abs(turned) < 180) return false;
  double perimeter = 0;
  double area = 0;
  polygon.Compute(false, true, perimeter, area);
  return area * turned < 0;
}

/// The shares of the way along `edge` at which it passes from one side of the other's geodesic to the other.
void append_crossings(const Segment& edge, const Segment& other, std::vector<double>& fractions) {
  const auto is_left = [&](double fraction) {
    return is_left_of(other.a, other.b, interpolate(edge.a, edge.b, fraction));
  };
  const bool starts_left = is_left(0);
  if (is_left(1) == starts_left) return;
  double low = 0;
  for (int halving = 1; halving < 53; ++halving) {
    const double middle = low + std::ldexp(1.0, -halving);
    if (is_left(middle) == starts_left) low = middle;
  }
  fractions.push_back(low);
}

}  // namespace

Way way(const Point& from, const Point& to) {
  Way found;
  Geodesic::WGS84().Inverse(from.y, from.x, to.y, to.x, found.length, found.departure, found.arrival);
  return found;
}

Point travel(const Point& from, double azimuth, double distance, double* arrival) {
  Point to;
  double heading = 0;
  Geodesic::WGS84().Direct(from.y, from.x, azimuth, distance, to.y, to.x, heading);
  if (arrival != nullptr) *arrival = heading;
  return to;
}

Point interpolate(const Point& from, const Point& to, double fraction) {
  const GeodesicLine line = line_between(from, to);
  return along(line, fraction * line.Distance());
}

bool holds(const Polygon& polygon, const Point& location) {
  return std::ranges::count_if(polygon, [&](const Ring& ring) { return ring_holds(ring, location); }) % 2 ==
         1;
}

bool any_holds(std::span<const Polygon> polygons, const Point& location) {
  return std::ranges::any_of(polygons, [&](const Polygon& polygon) { return holds(polygon, location); });
}

std::vector<Segment> edges_of(std::span<const Polygon> polygons, double clearance) {
  std::vector<Segment> edges;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon) {
      for (std::size_t i = 0; i < ring.size(); ++i)
        edges.push_back({ring[i], ring[(i + 1) % ring.size()], 0, clearance});
    }
  }
  return edges;
}

std::vector<Segment> outline_of_union(std::span<const Polygon> polygons) {
  std::vector<Segment> outline;
  for (std::size_t own = 0; own < polygons.size(); ++own) {
    std::vector<Polygon> others{polygons.begin(), polygons.end()};
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(own));
    for (const Segment& edge : edges_of(polygons.subspan(own, 1))) {
      std::vector<double> fractions{0, 1};
      for (const Segment& other : edges_of(others)) append_crossings(edge, other, fractions);
      std::ranges::sort(fractions);
      for (std::size_t i = 1; i < fractions.size(); ++i) {
        if (!any_holds(others, interpolate(edge.a, edge.b, (fractions[i - 1] + fractions[i]) / 2)))
          outline.push_back(
              {interpolate(edge.a, edge.b, fractions[i - 1]), interpolate(edge.a, edge.b, fractions[i])});
      }
    }
  }
  return outline;
}

Ring convex_hull_of(std::span<const Point> locations) {
  const auto next_corner = [&](const Point& corner) {
    return std::ranges::find_if(locations, [&](const Point& next) {
      return next != corner && std::ranges::all_of(locations, [&](const Point& other) {
               return other == corner || other == next || is_left_of(corner, next, other);
             });
    });
  };
  Ring hull{
      *std::ranges::find_if(locations, [&](const Point& p) { return next_corner(p) != locations.end(); })};
  while (*next_corner(hull.back()) != hull.front()) hull.push_back(*next_corner(hull.back()));
  return hull;
}

Walls::Walls(std::span<const Segment> segments) {
  for (const Segment& segment : segments) {
    const GeodesicLine whole = line_between(segment.a, segment.b);
    const int count = 1 + static_cast<int>(whole.Distance() / 3e6);
    const double length = whole.Distance() / count;
    for (int i = 0; i < count; ++i) {
      double heading = 0;
      const Point start = along(whole, i * length, &heading);
      const GeodesicLine line = Geodesic::WGS84().DirectLine(start.y, start.x, heading, length);
      pieces_.push_back({line, segment.clearance, {in_space(along(line, length / 2)), length / 2}});
    }
  }
  for (std::size_t i = 0; i < pieces_.size(); ++i) {
    const Piece& piece = pieces_[i];
    if (i % run_length == 0) runs_.push_back(piece.bound);
    Bound& run = runs_.back();
    run.radius = std::max(
        run.radius, chord_between(run.center, piece.bound.center) + piece.bound.radius + piece.clearance);
  }
}

std::vector<Way> Walls::nearest(const Point& location, std::size_t count, double depth) const {
  const std::array<double, 3> position = in_space(location);
  const auto gap = [&](const Bound& bound) {
    return chord_between(position, bound.center) - bound.radius - 1e-7;
  };
  // By their least distance: runs, numbered below zero, and pieces.
  using Entry = std::pair<double, std::ptrdiff_t>;
  std::vector<Entry> entries;
  for (std::size_t i = 0; i < runs_.size(); ++i)
    entries.emplace_back(gap(runs_[i]), ~static_cast<std::ptrdiff_t>(i));
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue{{}, std::move(entries)};
  std::vector<Way> found;
  const auto is_wanted = [&](double length) {
    return found.empty() ||
           (length <= found.front().length + depth && (found.size() < count || length < found.back().length));
  };
  while (!queue.empty() && is_wanted(queue.top().first)) {
    const std::ptrdiff_t entry = queue.top().second;
    queue.pop();
    if (entry < 0) {
      const std::size_t first = static_cast<std::size_t>(~entry) * run_length;
      for (std::size_t i = first; i < std::min(first + run_length, pieces_.size()); ++i)
        queue.emplace(2 * flattest * std::asin(gap(pieces_[i].bound) / (2 * flattest)) - pieces_[i].clearance,
                      i);
      continue;
    }
    const Piece& piece = pieces_[static_cast<std::size_t>(entry)];
    Way seen = way_to(location, piece.line);
    seen.length -= piece.clearance;
    const auto is_repeat = [&](const Way& other) {
      return std::abs(other.length - seen.length) < 1e-8 && std::abs(other.departure - seen.departure) < 1e-9;
    };
    if (std::ranges::any_of(found, is_repeat)) continue;
    found.insert(std::ranges::upper_bound(found, seen.length, {}, &Way::length), seen);
    while (found.size() > count || found.back().length > found.front().length + depth) found.pop_back();
  }
  return found;
}

}  // namespace sepcircle::geodesy
