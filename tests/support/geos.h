/// GEOS as a second opinion.
#pragma once

#include <geos_c.h>

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "sepcircle/cell.h"
#include "sepcircle/geos.h"

namespace sepcircle::test {

inline GEOSContextHandle_t geos() {
  static GEOSContextHandle_t context = GEOS_init_r();
  return context;
}

using Geos = std::shared_ptr<GEOSGeometry>;

inline Geos owned(GEOSGeometry* geometry) {
  return {geometry, [](GEOSGeometry* g) { GEOSGeom_destroy_r(geos(), g); }};
}

inline Geos from_wkt(const std::string& wkt) { return owned(GEOSGeomFromWKT_r(geos(), wkt.c_str())); }
inline Geos geos_point(const Point& p) { return owned(GEOSGeom_createPointFromXY_r(geos(), p.x, p.y)); }

inline double distance(const GEOSGeometry* a, const GEOSGeometry* b) {
  double result = 0;
  GEOSDistance_r(geos(), a, b, &result);
  return result;
}

/// The faces that GEOS makes by noding and polygonizing.
class GeosFaces {
 public:
  explicit GeosFaces(std::span<const Segment> segments) {
    std::vector<GEOSGeometry*> lines;
    for (const Segment& s : segments) {
      const std::array<double, 4> ends{s.a.x, s.a.y, s.b.x, s.b.y};
      if (s.a != s.b)
        lines.push_back(
            GEOSGeom_createLineString_r(geos(), GEOSCoordSeq_copyFromBuffer_r(geos(), ends.data(), 2, 0, 0)));
    }
    const Geos all = owned(GEOSGeom_createCollection_r(geos(), GEOS_MULTILINESTRING, lines.data(),
                                                       static_cast<unsigned>(lines.size())));
    const Geos noded = owned(GEOSUnaryUnion_r(geos(), all.get()));
    const GEOSGeometry* input = noded.get();
    faces_ = owned(GEOSPolygonize_r(geos(), &input, 1));
  }

  /// 0 in the unbounded face.
  [[nodiscard]] double area_at(const Point& point) const {
    const Geos place = geos_point(point);
    double area = 0;
    for (int i = 0; i < GEOSGetNumGeometries_r(geos(), faces_.get()) && area == 0; ++i) {
      const GEOSGeometry* face = GEOSGetGeometryN_r(geos(), faces_.get(), i);
      if (GEOSIntersects_r(geos(), face, place.get()) == 1) GEOSArea_r(geos(), face, &area);
    }
    return area;
  }

 private:
  Geos faces_;
};

inline double area_of(const Cell& cell) {
  double twice = 0;
  const auto add = [&](const std::vector<CellPiece>& ring) {
    for (const CellPiece& p : ring)
      twice += (p.a.x - ring[0].a.x) * (p.b.y - ring[0].a.y) - (p.b.x - ring[0].a.x) * (p.a.y - ring[0].a.y);
  };
  add(cell.shell);
  for (const auto& hole : cell.holes) add(hole);
  return twice / 2;
}

}  // namespace sepcircle::test
