/// Areas on the globe together with their outlines: unions of polygons, and hulls.
#pragma once

#include "globe/arc.h"
#include "globe/geodesic_area.h"

namespace sepcircle::globe {

struct Region {
  GeodesicArea area;
  std::vector<Arc> outline;
};

/// The outline is what has the area on one side only. Its arcs' feature is `within_outline`, and their
/// sources count the polygons' edges from `first_source`.
Region union_of(const Earth& earth, std::span<const Polygon> polygons, std::uint32_t first_source = 0);

/// Leaves out repeats, and most of the places that are no corners of the hull.
std::vector<Place> outer_places(const Earth& earth, std::vector<Place> places);

/// The geodesic hull of distinct places that lie within a quarter turn of `middle`.
Region hull_of(const Earth& earth, std::span<const Place> places, const Point& middle);

}  // namespace sepcircle::globe
