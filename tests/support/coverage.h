/// Judges zones with GEOS and by brute force. It shares no code with the library.
#pragma once

#include <gtest/gtest.h>

#include <set>

#include "sepcircle/zones.h"
#include "support/geos.h"
#include "support/plain_geometry.h"

namespace sepcircle::test {

inline GEOSCoordSequence* sequence_of(std::span<const Point> points) {
  return GEOSCoordSeq_copyFromBuffer_r(geos(), &points.front().x, static_cast<unsigned>(points.size()), 0, 0);
}

inline bool is_valid_area(std::span<const Polygon> polygons) {
  std::vector<GEOSGeometry*> parts;
  for (const Polygon& polygon : polygons) {
    std::vector<GEOSGeometry*> rings;
    for (Ring ring : polygon) {
      ring.push_back(Point{ring.front()});
      rings.push_back(GEOSGeom_createLinearRing_r(geos(), sequence_of(ring)));
    }
    parts.push_back(GEOSGeom_createPolygon_r(geos(), rings[0], rings.data() + 1,
                                             static_cast<unsigned>(rings.size() - 1)));
  }
  const Geos all = owned(GEOSGeom_createCollection_r(geos(), GEOS_MULTIPOLYGON, parts.data(),
                                                     static_cast<unsigned>(parts.size())));
  return GEOSisValid_r(geos(), all.get()) == 1;
}

/// Each area is valid, no two run the same way along an edge, and edges that differ meet only at their ends.
inline testing::AssertionResult is_coverage(const std::vector<std::vector<Polygon>>& areas) {
  std::set<std::array<double, 4>> edges;
  std::vector<GEOSGeometry*> lines;
  bool repeats = false;
  for (const std::vector<Polygon>& area : areas) {
    if (!is_valid_area(area)) return testing::AssertionFailure() << "an area is invalid";
    for (const Polygon& polygon : area) {
      for (const Ring& ring : polygon) {
        for (std::size_t i = 0; i < ring.size(); ++i) {
          const auto& [a, b] = std::tie(ring[i], ring[(i + 1) % ring.size()]);
          repeats = repeats || !edges.insert({a.x, a.y, b.x, b.y}).second;
        }
      }
    }
  }
  for (const auto& [ax, ay, bx, by] : edges) {
    if (std::pair{ax, ay} < std::pair{bx, by} || !edges.contains({bx, by, ax, ay}))
      lines.push_back(
          GEOSGeom_createLineString_r(geos(), sequence_of(std::array<Point, 2>{{{ax, ay}, {bx, by}}})));
  }
  const Geos all = owned(GEOSGeom_createCollection_r(geos(), GEOS_MULTILINESTRING, lines.data(),
                                                     static_cast<unsigned>(lines.size())));
  if (repeats) return testing::AssertionFailure() << "two areas overlap along an edge";
  return GEOSisSimple_r(geos(), all.get()) == 1 ? testing::AssertionSuccess()
                                                : testing::AssertionFailure() << "edges cross";
}

inline std::vector<std::vector<Polygon>> areas_of(const Zones& found) {
  std::vector<std::vector<Polygon>> areas;
  for (const Zone& zone : found.zones) areas.push_back(zone.polygons);
  return areas;
}

inline std::vector<double> sizes_of(const Zones& found) {
  std::vector<double> sizes;
  for (const Zone& zone : found.zones) sizes.push_back(zone.area);
  return sizes;
}

/// Returns the positions of the zones that hold a point.
inline std::vector<std::size_t> zones_at(const Zones& found, const Point& point) {
  std::vector<std::size_t> owners;
  for (std::size_t i = 0; i < found.zones.size(); ++i) {
    for (const Polygon& polygon : found.zones[i].polygons) {
      if (plain::holds(polygon, point)) owners.push_back(i);
    }
  }
  return owners;
}

inline std::vector<Segment> segments_in_shape(const Shape& shape) {
  std::vector<Segment> walls;
  for (const Point& point : shape.points) walls.push_back({point, point});
  for (const auto& line : shape.lines) {
    for (std::size_t i = 1; i < line.size(); ++i) walls.push_back({line[i - 1], line[i]});
  }
  for (const Polygon& polygon : shape.polygons) {
    for (const Ring& ring : polygon) {
      for (std::size_t i = 0; i < ring.size(); ++i) walls.push_back({ring[i], ring[(i + 1) % ring.size()]});
    }
  }
  return walls;
}

inline Shape spot(double x, double y) { return {.points = {{x, y}}}; }
inline Shape stroke(std::vector<Point> points) { return {.lines = {std::move(points)}}; }
inline Shape block(double left, double bottom, double right, double top) {
  return {.polygons = {{{{left, bottom}, {right, bottom}, {right, top}, {left, top}}}}};
}

}  // namespace sepcircle::test
