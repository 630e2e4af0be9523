/// Polygons as layers of a planar map, and its faces as polygons again.
#pragma once

#include <functional>
#include <span>

#include "geometry/planar_map.h"

namespace sepcircle {

/// A vertex, with the label of the edge that leaves it.
struct LabelledVertex {
  Point point;
  FeatureId label = 0;
};

/// A ring has the area on its left, and no closing vertex.
using LabelledRing = std::vector<LabelledVertex>;
using LabelledPolygon = std::vector<LabelledRing>;

/// Labels each edge with the position of its polygon.
std::vector<LabelledPolygon> labelled(std::span<const Polygon> polygons);
std::vector<Polygon> without_labels(std::span<const LabelledPolygon> polygons);

void add_layer(std::span<const LabelledPolygon> polygons, std::size_t layer,
               std::vector<PlanarMap::RingEdge>& edges);

/// Returns a number for each face, which two chosen faces share if edges between chosen faces join them.
std::vector<std::size_t> components_of(const PlanarMap& map, const std::vector<bool>& is_chosen);

/// Returns a polygon for each component of the chosen faces. Their order, and that of their rings and
/// vertices, depends only on the geometry.
std::vector<LabelledPolygon> outlines_of(const PlanarMap& map, const std::vector<bool>& is_chosen);

/// Puts polygons in that order.
void sort_by_shells(std::span<LabelledPolygon> polygons);

/// Returns the polygon with each ring cut wherever it touches itself, as the OGC's rules for validity ask.
Polygon with_simple_rings(const Polygon& polygon);

/// Returns which faces have windings that pass the test.
std::vector<bool> faces_where(const PlanarMap& map,
                              const std::function<bool(const PlanarMap::Windings&)>& test);

}  // namespace sepcircle
