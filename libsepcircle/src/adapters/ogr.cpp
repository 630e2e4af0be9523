#include "sepcircle/ogr.h"

#include <ogrsf_frmts.h>

#include <cmath>

#include "adapters/ogr_geometry.h"
#include "shapes/shape_builder.h"
#include "work/errors.h"

namespace sepcircle {
namespace {

class OgrReader {
 public:
  void read(const OGRGeometry& geometry, int depth) {
    ShapeBuilder::check_depth(depth);
    const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
    if (type == wkbPoint) {
      const Point point{geometry.toPoint()->getX(), geometry.toPoint()->getY()};
      // OGR calls a point with any NaN empty, but only both are how an empty point is stored.
      if (geometry.IsEmpty() == FALSE || std::isnan(point.x) != std::isnan(point.y))
        builder_.add_point(point);
    } else if (OGR_GT_IsCurve(type) != 0) {
      builder_.add_line(curve_of(*geometry.toCurve()));
    } else if (OGR_GT_IsSubClassOf(type, wkbCurvePolygon) != 0) {
      read_polygon(*geometry.toCurvePolygon());
    } else if (OGR_GT_IsSubClassOf(type, wkbPolyhedralSurface) != 0) {
      for (const OGRPolygon* patch : *geometry.toPolyhedralSurface()) read_polygon(*patch);
    } else {
      for (const OGRGeometry* part : *geometry.toGeometryCollection()) read(*part, depth + 1);
    }
  }

  Shape take(std::optional<CurvedShape>* curves) { return builder_.take(curves); }

 private:
  void read_polygon(const OGRCurvePolygon& surface) {
    for (const OGRCurve* ring : surface) builder_.add_ring(curve_of(*ring));
    builder_.close_polygon();
  }

  std::vector<Point> points_of(const OGRSimpleCurve& curve) {
    builder_.count(static_cast<std::size_t>(curve.getNumPoints()));
    std::vector<Point> points(static_cast<std::size_t>(curve.getNumPoints()));
    for (int i = 0; Point & point : points) {
      point = {curve.getX(i), curve.getY(i)};
      ++i;
    }
    return points;
  }

  Curve curve_of(const OGRCurve& given) {
    if (wkbFlatten(given.getGeometryType()) == wkbLineString) return {points_of(*given.toSimpleCurve())};
    Curve curve;
    append(given, curve);
    return curve;
  }

  void append(const OGRCurve& given, Curve& curve) {
    const OGRwkbGeometryType type = wkbFlatten(given.getGeometryType());
    if (type == wkbCompoundCurve) {
      for (const OGRCurve* part : *given.toCompoundCurve()) append(*part, curve);
    } else {
      curve.append(points_of(*given.toSimpleCurve()), type == wkbCircularString);
    }
  }

  ShapeBuilder builder_;
};

}  // namespace

Shape to_shape(const OGRGeometry& geometry, std::optional<CurvedShape>* curves) {
  OgrReader reader;
  reader.read(geometry, 0);
  return reader.take(curves);
}

Shape to_shape(const OGRGeometry& geometry) { return to_shape(geometry, nullptr); }

Obstacles read_obstacles(OGRLayer& layer, double clearance, bool solid) {
  Obstacles obstacles;
  CPLErrorReset();
  for (const auto& feature : layer) {
    const OGRGeometry* geometry = feature->GetGeometryRef();
    if (geometry != nullptr)
      add_obstacle(obstacles, to_shape(*geometry), {feature->GetFID(), clearance, solid});
  }
  if (CPLGetLastErrorType() >= CE_Failure)
    throw error_of("cannot read {}: {}", layer.GetName(), CPLGetLastErrorMsg());
  return obstacles;
}

}  // namespace sepcircle
