#include "sepcircle/geos.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include "api/shape_builder.h"

namespace sepcircle {
namespace {

class GeosReader {
 public:
  explicit GeosReader(GEOSContextHandle_t context) : context_{context} {}

  void read(const GEOSGeometry* geometry, int depth) {
    ShapeBuilder::check_depth(depth);
    if (GEOSisEmpty_r(context_, geometry) == 1) return;
    switch (GEOSGeomTypeId_r(context_, geometry)) {
      case GEOS_POINT: builder_.add_point(point_of(geometry)); break;
      case GEOS_LINESTRING:
      case GEOS_LINEARRING: builder_.add_line({points_of(geometry), {}}); break;
      case GEOS_POLYGON:
        builder_.add_ring({points_of(GEOSGetExteriorRing_r(context_, geometry)), {}});
        for (int i = 0; i < GEOSGetNumInteriorRings_r(context_, geometry); ++i)
          builder_.add_ring({points_of(GEOSGetInteriorRingN_r(context_, geometry, i)), {}});
        builder_.close_polygon();
        break;
      case GEOS_MULTIPOINT:
      case GEOS_MULTILINESTRING:
      case GEOS_MULTIPOLYGON:
      case GEOS_GEOMETRYCOLLECTION:
        for (int i = 0; i < GEOSGetNumGeometries_r(context_, geometry); ++i)
          read(GEOSGetGeometryN_r(context_, geometry, i), depth + 1);
        break;
      default: throw std::invalid_argument{"this GEOS geometry is curved: pass it through sepcircle/ogr.h"};
    }
  }

  Shape take() { return builder_.take(); }

 private:
  Point point_of(const GEOSGeometry* geometry) const {
    Point point;
    GEOSCoordSeq_getXY_r(context_, GEOSGeom_getCoordSeq_r(context_, geometry), 0, &point.x, &point.y);
    return point;
  }

  std::vector<Point> points_of(const GEOSGeometry* geometry) {
    const GEOSCoordSequence* sequence = GEOSGeom_getCoordSeq_r(context_, geometry);
    unsigned size = 0;
    GEOSCoordSeq_getSize_r(context_, sequence, &size);
    builder_.count(size);
    std::vector<Point> points(size);
    for (unsigned i = 0; i < size; ++i)
      GEOSCoordSeq_getXY_r(context_, sequence, i, &points[i].x, &points[i].y);
    return points;
  }

  GEOSContextHandle_t context_;
  ShapeBuilder builder_;
};

}  // namespace

Shape to_shape(GEOSContextHandle_HS* context, const GEOSGeom_t* geometry) {
  GeosReader reader{context};
  if (geometry != nullptr) reader.read(geometry, 0);
  return reader.take();
}

GEOSGeom_t* to_geos(GEOSContextHandle_HS* context, const Ring& ring) {
  if (ring.size() < 4 || ring.front() != ring.back()) throw std::invalid_argument{"the ring is not closed"};
  GEOSCoordSequence* sequence = GEOSCoordSeq_create_r(context, static_cast<unsigned>(ring.size()), 2);
  for (unsigned i = 0; i < ring.size(); ++i) GEOSCoordSeq_setXY_r(context, sequence, i, ring[i].x, ring[i].y);
  return GEOSGeom_createPolygon_r(context, GEOSGeom_createLinearRing_r(context, sequence), nullptr, 0);
}

}  // namespace sepcircle
