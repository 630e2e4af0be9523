/// Areas of the globe as polygons with straight edges in degrees, as GEOS and QGIS read them.
#pragma once

#include "globe/earth.h"

namespace sepcircle::globe {

/// The area on the left of all the rings, cut at the antimeridian and closed through the poles that it holds.
/// The rings are simple and do not cross, and each step is under half a turn of longitude.
std::vector<Polygon> map_polygons(std::span<const Ring> rings);

/// Appends `from`, and places on the way to `to` until straight edges in degrees keep within `tolerance`
/// metres of the geodesic.
void append_straightened(const Earth& earth, const Point& from, const Point& to, double tolerance,
                         Ring& ring);

/// A millimetre, or as much more as keeps the vertices that it adds to the rings under about 4,000.
double straightening_tolerance(const Earth& earth, std::span<const Ring> rings);

}  // namespace sepcircle::globe
