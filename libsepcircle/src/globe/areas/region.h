/// Areas on the globe together with their outlines, and unions of polygons.
#pragma once

#include "globe/areas/geodesic_area.h"
#include "globe/geodesy/geodesic.h"

namespace sepcircle::globe {

struct Region {
  GeodesicArea area;
  std::vector<Geodesic> outline;
};

inline Box3 bounds_of(const Earth& earth, const Region& region) {
  Box3 bounds;
  for (const Geodesic& geodesic : region.outline) bounds.add(geodesic.bounds(earth));
  return bounds;
}

/// The outline is what has the area on one side only. Its geodesics' feature is `within_outline`, and their
/// sources count the polygons' edges from `first_source`.
Region union_of(const Earth& earth, std::span<const Polygon> polygons, std::uint32_t first_source = 0);

}  // namespace sepcircle::globe
