/// The one union of polygons, which serves the parts of a feature, groups and regions in every front end.
///
/// A polygon stands for the area that the even-odd rule gives it, and several polygons for the union of their
/// areas. All coordinates must be in range.
#pragma once

#include "geometry/drawn_vertices.h"
#include "plane/joined_polygons.h"
#include "shapes/curve.h"

namespace sepcircle {

/// What the coordinates of polygons mean.
struct Units {
  std::optional<Ellipsoid> ellipsoid{};
  std::optional<double> metres_per_unit{};
};

/// Returns the union, with the gaps under `bridge` closed. With no `bridge` it closes hairlines, unless the
/// unit is unknown.
JoinedPolygons union_of(std::span<const Polygon> polygons, const DrawnVertices& drawn, const Units& units,
                        std::optional<double> bridge = {});

/// Does the same for a region, which on the globe may be too large for one chart. There the index joins what
/// is left.
std::vector<Polygon> joined_region(std::vector<Polygon> polygons, const DrawnVertices& drawn,
                                   const Units& units);

/// Joins those parts of one feature that overlap or share an edge, and removes any edge that a part runs
/// along twice. A valid feature stays as it is. An upright face that stands off the footprint becomes a line.
void join_parts(Shape& shape, const DrawnVertices& drawn, const std::optional<Ellipsoid>& ellipsoid);

/// Returns whether `join_parts` would join any two parts of the drawing of a shape in the plane.
bool has_parts_to_join(const CurvedShape& shape);

/// Returns polygons in the plane as they are if they are valid by the OGC's rules, and otherwise valid ones
/// with the same area.
std::vector<Polygon> made_valid(std::vector<Polygon> polygons);

}  // namespace sepcircle
