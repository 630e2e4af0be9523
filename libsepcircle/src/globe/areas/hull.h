/// Convex hulls on the globe.
#pragma once

#include "globe/areas/region.h"

namespace sepcircle::globe {

/// Leaves out repeats, and most of the places that are no corners of the hull.
std::vector<Place> outer_places(const Earth& earth, std::vector<Place> places);
std::vector<Place> outer_places(const Earth& earth, std::span<const Point> points);

/// The geodesic hull of distinct places that lie within a quarter turn of `middle`.
Region hull_of(const Earth& earth, std::span<const Place> places, const Point& middle);

}  // namespace sepcircle::globe
