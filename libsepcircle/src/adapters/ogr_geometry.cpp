#include "adapters/ogr_geometry.h"

#include <cpl_error.h>
#include <fmt/core.h>
#include <geos_c.h>

#include <array>
#include <atomic>
#include <stdexcept>

#include "adapters/gdal_versions.h"
#include "sepcircle/ogr.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

template <class Curve>
std::unique_ptr<Curve> curve_through(std::span<const Point> points) {
  auto curve = std::make_unique<Curve>();
  static_assert(sizeof(Point) == sizeof(OGRRawPoint));
  curve->setPoints(static_cast<int>(points.size()), reinterpret_cast<const OGRRawPoint*>(points.data()));
  return curve;
}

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

Geometry ogr_circle(const job::TrueCircle& circle) {
  auto polygon = std::make_unique<OGRCurvePolygon>();
  polygon->addRingDirectly(curve_through<OGRCircularString>(circle.points()).release());
  return polygon;
}

/// GEOS calls back from the thread that is working, and turns an exception there into a null result. Threads
/// that are in no job have no stop token, so the program's other uses of GEOS notice nothing.
void let_geos_be_stopped() {
  static std::atomic<GEOSInterruptCallback*> earlier = nullptr;
  [[maybe_unused]] static const bool is_registered = [] {
    earlier = GEOS_interruptRegisterCallback([] {
      if (GEOSInterruptCallback* callback = earlier) callback();
      check_stop();
    });
    return true;
  }();
}

std::vector<Polygon> made_valid(std::vector<Polygon> polygons) {
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  const Geometry geometry = ogr_multipolygon(polygons);
  if (geometry->IsValid() != FALSE) return polygons;
  const Geometry mended{geometry->MakeValid()};
  check_stop();
  if (!mended) throw std::runtime_error{fmt::format("GEOS cannot mend a polygon: {}", CPLGetLastErrorMsg())};
  return to_shape(*mended).polygons;
}

std::vector<Polygon> dissolved(std::vector<Polygon> polygons) {
  if (polygons.size() < 2) return polygons;
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  std::vector<Polygon> valid;
  for (Polygon& polygon : polygons) {
    std::erase_if(polygon, [](const Ring& ring) { return ring.size() < 3; });
    const Geometry mended{ogr_polygon(polygon)->MakeValid()};
    check_stop();
    if (!mended) continue;  // Too few vertices to have an area.
    for (Polygon& part : to_shape(*mended).polygons) valid.push_back(std::move(part));
  }
  if (valid.empty()) return valid;
  const Geometry all{unary_union(*ogr_multipolygon(valid))};
  check_stop();
  if (!all) throw std::runtime_error{fmt::format("GEOS cannot join the polygons: {}", CPLGetLastErrorMsg())};
  return to_shape(*all).polygons;
}

}  // namespace

Geometry ogr_geometry(const job::RowGeometry& geometry) {
  if (const auto* point = std::get_if<Point>(&geometry))
    return std::make_unique<OGRPoint>(point->x, point->y);
  if (const auto* line = std::get_if<job::Line>(&geometry)) return ogr_line(*line);
  if (const auto* polygon = std::get_if<Polygon>(&geometry)) return ogr_polygon(*polygon);
  if (const auto* circle = std::get_if<job::TrueCircle>(&geometry)) return ogr_circle(*circle);
  return ogr_multipolygon(std::get<job::MultiPolygon>(geometry));
}

OGRGeometry* to_ogr(const Circle& circle) { return ogr_circle({circle.center, circle.radius}).release(); }

Geometry ogr_collection(const Shape& shape) {
  auto parts = std::make_unique<OGRGeometryCollection>();
  for (const Point& point : shape.points) parts->addGeometryDirectly(new OGRPoint{point.x, point.y});
  for (const auto& line : shape.lines) parts->addGeometryDirectly(ogr_line(line).release());
  parts->addGeometryDirectly(ogr_multipolygon(shape.polygons).release());
  return parts;
}

job::Overlay ogr_overlay() {
  let_geos_be_stopped();
  return {dissolved, made_valid};
}

}  // namespace sepcircle
