/// Convex hulls on the globe.
#pragma once

#include "globe/areas/region.h"

namespace sepcircle::globe {

/// Leaves out repeats, and most of the locations that are no corners of the hull.
std::vector<Location> outer_locations(const Earth& earth, std::vector<Location> locations);
std::vector<Location> outer_locations(const Earth& earth, std::span<const Point> points);

/// Returns the geodesic hull of distinct locations that lie within a quarter turn of `middle`.
Region hull_of(const Earth& earth, std::span<const Location> locations, const Point& middle);

}  // namespace sepcircle::globe
