#include "adapters/ogr_geometry.h"

#include <cpl_error.h>
#include <geos_c.h>

#include <atomic>

#include "adapters/gdal_versions.h"
#include "job/wkb.h"
#include "sepcircle/ogr.h"
#include "work/errors.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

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
  const Geometry geometry = ogr_geometry(polygons);
  if (geometry->IsValid() != FALSE) return polygons;
  const Geometry mended{geometry->MakeValid()};
  check_stop();
  if (!mended) throw error_of("GEOS cannot mend a polygon: {}", CPLGetLastErrorMsg());
  return to_shape(*mended).polygons;
}

std::vector<Polygon> dissolved(std::vector<Polygon> polygons) {
  if (polygons.size() < 2) return polygons;
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  std::vector<Polygon> valid;
  for (Polygon& polygon : polygons) {
    std::erase_if(polygon, [](const Ring& ring) { return ring.size() < 3; });
    const Geometry mended{ogr_geometry(polygon)->MakeValid()};
    check_stop();
    if (!mended) continue;  // It has too few vertices to have an area.
    for (Polygon& part : to_shape(*mended).polygons) valid.push_back(std::move(part));
  }
  if (valid.empty()) return valid;
  const Geometry all{unary_union(*ogr_geometry(valid)->toMultiPolygon())};
  check_stop();
  if (!all) throw error_of("GEOS cannot join the polygons: {}", CPLGetLastErrorMsg());
  return to_shape(*all).polygons;
}

}  // namespace

Geometry ogr_geometry(const job::RowGeometry& geometry) {
  thread_local std::string wkb;
  wkb.clear();
  job::append_wkb(geometry, wkb);
  OGRGeometry* made = nullptr;
  if (OGRGeometryFactory::createFromWkb(wkb.data(), nullptr, &made, wkb.size()) != OGRERR_NONE)
    throw error_of("GDAL cannot make a geometry: {}", CPLGetLastErrorMsg());
  return Geometry{made};
}

OGRGeometry* to_ogr(const Circle& circle) {
  return ogr_geometry(job::TrueCircle{circle.center, circle.radius}).release();
}

Geometry ogr_collection(const Shape& shape) {
  auto parts = std::make_unique<OGRGeometryCollection>();
  for (const Point& point : shape.points) parts->addGeometryDirectly(new OGRPoint{point.x, point.y});
  for (const auto& line : shape.lines) parts->addGeometryDirectly(ogr_geometry(line).release());
  parts->addGeometryDirectly(ogr_geometry(shape.polygons).release());
  return parts;
}

job::Overlay ogr_overlay() {
  let_geos_be_stopped();
  return {dissolved, made_valid};
}

}  // namespace sepcircle
