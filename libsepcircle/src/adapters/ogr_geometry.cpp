#include "adapters/ogr_geometry.h"

#include <cpl_error.h>
#include <fmt/core.h>

#include <array>
#include <stdexcept>

#include "sepcircle/ogr.h"

namespace sepcircle {
namespace {

template <class Curve>
std::unique_ptr<Curve> curve_through(std::span<const Point> points) {
  auto curve = std::make_unique<Curve>();
  curve->setNumPoints(static_cast<int>(points.size()), FALSE);
  for (int i = 0; const Point& point : points) curve->setPoint(i++, point.x, point.y);
  return curve;
}

}  // namespace

Geometry ogr_line(std::span<const Point> points) { return curve_through<OGRLineString>(points); }

Geometry ogr_polygon(const Polygon& polygon) {
  auto result = std::make_unique<OGRPolygon>();
  for (const Ring& ring : polygon) {
    auto closed = curve_through<OGRLinearRing>(ring);
    closed->closeRings();
    result->addRingDirectly(closed.release());
  }
  return result;
}

Geometry ogr_multipolygon(std::span<const Polygon> polygons) {
  auto result = std::make_unique<OGRMultiPolygon>();
  for (const Polygon& polygon : polygons) result->addGeometryDirectly(ogr_polygon(polygon).release());
  return result;
}

Geometry valid_multipolygon(std::span<const Polygon> polygons) {
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  Geometry geometry = ogr_multipolygon(polygons);
  if (geometry->IsValid() != FALSE) return geometry;
  const Geometry mended{geometry->MakeValid()};
  if (!mended) throw std::runtime_error{fmt::format("GEOS cannot mend a polygon: {}", CPLGetLastErrorMsg())};
  return ogr_multipolygon(to_shape(*mended).polygons);
}

OGRGeometry* to_ogr(const Circle& circle) {
  const auto [x, y] = circle.center;
  const double r = circle.radius;
  // Two half circles, since not every reader takes a whole circle from three points.
  const std::array<Point, 5> points{{{x + r, y}, {x, y + r}, {x - r, y}, {x, y - r}, {x + r, y}}};
  auto polygon = std::make_unique<OGRCurvePolygon>();
  polygon->addRingDirectly(curve_through<OGRCircularString>(points).release());
  return polygon.release();
}

Geometry linear_form(const OGRGeometry& geometry) {
  const Shape shape = to_shape(geometry);
  auto parts = std::make_unique<OGRGeometryCollection>();
  for (const Point& point : shape.points) parts->addGeometryDirectly(new OGRPoint{point.x, point.y});
  for (const auto& line : shape.lines) parts->addGeometryDirectly(ogr_line(line).release());
  parts->addGeometryDirectly(ogr_multipolygon(shape.polygons).release());
  return parts;
}

std::vector<Polygon> dissolved(std::vector<Polygon> polygons) {
  if (polygons.size() < 2) return polygons;
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  std::vector<Polygon> valid;
  for (Polygon& polygon : polygons) {
    std::erase_if(polygon, [](const Ring& ring) { return ring.size() < 3; });
    const Geometry mended{ogr_polygon(polygon)->MakeValid()};
    if (!mended) continue;  // Too few vertices to have an area.
    for (Polygon& part : to_shape(*mended).polygons) valid.push_back(std::move(part));
  }
  if (valid.empty()) return valid;
  const Geometry all{ogr_multipolygon(valid)->UnionCascaded()};
  if (!all) throw std::runtime_error{fmt::format("GEOS cannot join the polygons: {}", CPLGetLastErrorMsg())};
  return to_shape(*all).polygons;
}

}  // namespace sepcircle
