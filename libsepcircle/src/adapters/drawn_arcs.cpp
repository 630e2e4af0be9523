#include "adapters/drawn_arcs.h"

#include <cmath>
#include <numbers>

#include "geometry/bounding_shapes.h"

namespace sepcircle {
namespace {

/// Returns where the run of equal chords that starts at `first` ends; or `first`, if it is no arc.
std::size_t end_of_arc(std::span<const Point> points, std::size_t first, const ChordTurns& turns) {
  constexpr std::size_t fewest_chords = 3;
  if (first + fewest_chords >= points.size()) return first;
  const auto chord = [&](std::size_t i) { return points[i + 1] - points[i]; };
  const auto length = [&](std::size_t i) { return std::hypot(chord(i).x, chord(i).y); };
  const auto swerve = [&](std::size_t i) { return cross(chord(i), chord(i + 1)) / length(i); };
  const double turn =
      std::atan2(std::abs(cross(chord(first), chord(first + 1))), dot(chord(first), chord(first + 1)));
  // A vertex is a centre plus a radius times a sine, so it is off by a few roundings of their sum. A swerve
  // adds the errors of four vertices, and two swerves are compared: 2^-46 allows 8 roundings for each vertex.
  const double rounding = 0x1p-46 * (norm1(points[first]) + 2 * length(first) / turn);
  const double slack = rounding / length(first);
  constexpr double degree = std::numbers::pi / 180;
  if (!(turn > 4 * slack && turn >= turns.least * degree && turn <= turns.most * degree + slack))
    return first;
  std::size_t last = first + 1;
  while (last + 1 < points.size() && std::abs(length(last) - length(first)) <= rounding &&
         std::abs(swerve(last - 1) - swerve(first)) <= rounding)
    ++last;
  return last - first >= fewest_chords ? last : first;
}

/// Returns nothing if it has no arcs.
std::unique_ptr<OGRCompoundCurve> with_arcs(const OGRSimpleCurve& line, const ChordTurns& turns) {
  std::vector<Point> points;
  for (const OGRPoint& point : line) points.push_back({point.getX(), point.getY()});
  if (points.size() < 2) return nullptr;
  OGREnvelope box;
  line.getEnvelope(&box);
  // A full circle ends a rounding away from its start, and MapInfo then repeats the start.
  const double rounding = 0x1p-46 * std::max({-box.MinX, box.MaxX, -box.MinY, box.MaxY});
  const auto are_one = [&](const Point& a, const Point& b) { return norm1(a - b) <= rounding; };
  points.erase(std::unique(points.begin(), points.end(), are_one), points.end());
  if (are_one(points.back(), points.front())) points.back() = points.front();

  auto curve = std::make_unique<OGRCompoundCurve>();
  const auto add = [&](OGRSimpleCurve* part, std::span<const Point> through) {
    for (const Point& point : through) part->addPoint(point.x, point.y);
    curve->addCurveDirectly(part);
  };
  std::size_t done = 0;
  for (std::size_t first = 0; first < points.size(); ++first) {
    const std::size_t last = end_of_arc(points, first, turns);
    if (last == first) continue;
    if (done < first) add(new OGRLineString, std::span{points}.subspan(done, first - done + 1));
    // Three points far apart fix a circle best, so a long arc is given in halves.
    const std::size_t parts = last - first < 4 ? 2 : 4;
    std::vector<Point> through;
    for (std::size_t i = 0; i <= parts; ++i) through.push_back(points[first + (last - first) * i / parts]);
    add(new OGRCircularString, through);
    done = last;
    first = last - 1;
  }
  if (done == 0) return nullptr;
  if (done + 1 < points.size()) add(new OGRLineString, std::span{points}.subspan(done));
  return curve;
}

}  // namespace

Geometry with_arcs(Geometry geometry, const ChordTurns& turns) {
  const OGRwkbGeometryType type = wkbFlatten(geometry->getGeometryType());
  if (type == wkbLineString) {
    if (auto curve = with_arcs(*geometry->toLineString(), turns)) return curve;
  } else if (type == wkbPolygon) {
    auto surface = std::make_unique<OGRCurvePolygon>();
    geometry->closeRings();
    for (const OGRLinearRing* ring : *geometry->toPolygon()) {
      std::unique_ptr<OGRCurve> curve = with_arcs(*ring, turns);
      if (!curve) curve.reset(OGRCurve::CastToLineString(ring->clone()));
      if (surface->addRing(curve.get()) != OGRERR_NONE) return geometry;
    }
    if (surface->hasCurveGeometry(TRUE) != 0) return surface;
  } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
    auto parts = std::make_unique<OGRGeometryCollection>();
    for (const OGRGeometry* part : *geometry->toGeometryCollection())
      parts->addGeometryDirectly(with_arcs(Geometry{part->clone()}, turns).release());
    return parts;
  }
  return geometry;
}

}  // namespace sepcircle
