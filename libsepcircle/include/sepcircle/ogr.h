/// OGR geometries and layers in, circles out.
///
///     const auto roads = sepcircle::ObstacleIndex::from(sepcircle::read_obstacles(*layer));
///     const auto solution = largest_circles(vertices(sepcircle::to_shape(*building)), roads);
///     feature.SetGeometryDirectly(sepcircle::to_ogr(solution.circles.at(0)));
#pragma once

#include "sepcircle/shape.h"

class OGRGeometry;
class OGRLayer;

namespace sepcircle {

/// Takes every type, and drops Z and M.
///
/// An arc becomes two lines that enclose it, its chords and its tangents, each within 1e-5 of its radius. A
/// curved polygon takes whichever is on its inner side and has the other among its `lines`. So a circle that
/// holds, avoids or stays in the shape does the same for the curve.
SEPCIRCLE_API Shape to_shape(const OGRGeometry& geometry);

/// Returns the features that pass the layer's filters, named by their FIDs, as obstacles in the plane.
SEPCIRCLE_API Obstacles read_obstacles(OGRLayer& layer, double clearance = 0, bool solid = false);

/// Returns a true CurvePolygon for a planar circle. The caller owns it.
SEPCIRCLE_API OGRGeometry* to_ogr(const Circle& circle);

}  // namespace sepcircle
