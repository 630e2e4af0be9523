#include "sepcircle/geos.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <memory>
#include <stdexcept>

#include "shapes/wkb.h"

namespace sepcircle {

Shape to_shape(GEOSContextHandle_HS* context, const GEOSGeom_t* geometry) {
  if (geometry == nullptr) return {};
  std::size_t size = 0;
  GEOSWKBWriter* writer = GEOSWKBWriter_create_r(context);
  const auto release = [context](unsigned char* bytes) { GEOSFree_r(context, bytes); };
  const std::unique_ptr<unsigned char, decltype(release)> wkb{
      GEOSWKBWriter_write_r(context, writer, geometry, &size), release};
  GEOSWKBWriter_destroy_r(context, writer);
  if (!wkb) throw std::invalid_argument{"GEOS cannot write this geometry as WKB"};
  return shape_from_wkb({reinterpret_cast<const char*>(wkb.get()), size});
}

GEOSGeom_t* to_geos(GEOSContextHandle_HS* context, const Ring& ring) {
  if (ring.size() < 4 || ring.front() != ring.back()) throw std::invalid_argument{"the ring is not closed"};
  GEOSCoordSequence* sequence = GEOSCoordSeq_create_r(context, static_cast<unsigned>(ring.size()), 2);
  for (unsigned i = 0; i < ring.size(); ++i) GEOSCoordSeq_setXY_r(context, sequence, i, ring[i].x, ring[i].y);
  return GEOSGeom_createPolygon_r(context, GEOSGeom_createLinearRing_r(context, sequence), nullptr, 0);
}

}  // namespace sepcircle
