#include "adapters/ogr_geometry.h"

#include <cpl_error.h>

#include "sepcircle/ogr.h"
#include "shapes/wkb.h"
#include "work/errors.h"

namespace sepcircle {

Geometry ogr_geometry(const RowGeometry& geometry) {
  thread_local std::string wkb;
  wkb.clear();
  append_wkb(geometry, wkb);
  OGRGeometry* made = nullptr;
  if (OGRGeometryFactory::createFromWkb(wkb.data(), nullptr, &made, wkb.size()) != OGRERR_NONE)
    throw error_of("GDAL cannot make a geometry: {}", CPLGetLastErrorMsg());
  return Geometry{made};
}

OGRGeometry* to_ogr(const Circle& circle) {
  return ogr_geometry(TrueCircle{circle.center, circle.radius}).release();
}

Geometry ogr_collection(const Shape& shape) {
  auto parts = std::make_unique<OGRGeometryCollection>();
  for (const Point& point : shape.points) parts->addGeometryDirectly(new OGRPoint{point.x, point.y});
  for (const auto& line : shape.lines) parts->addGeometryDirectly(ogr_geometry(line).release());
  parts->addGeometryDirectly(ogr_geometry(shape.polygons).release());
  return parts;
}

}  // namespace sepcircle
