/// Areas of the globe as polygons with straight edges in degrees, as GEOS and QGIS read them.
#pragma once

#include "globe/geodesy/earth.h"

namespace sepcircle::globe {

/// Returns the area on the left of all the rings, cut at the antimeridian and closed through the poles that
/// it holds. The rings are simple and do not cross, and each step is under half a turn of longitude.
std::vector<Polygon> map_polygons(std::span<const Ring> rings);

/// Appends `from`, and enough points on the way to `to` that straight edges in degrees keep within
/// `tolerance` metres of the geodesic.
void append_straightened(const Earth& earth, const Point& from, const Point& to, double tolerance,
                         Ring& ring);

/// As `map_polygons`, for rings with geodesic edges. Vertices are added until the straight edges keep within
/// a millimetre of the geodesics, or within as much more as keeps the added vertices under about 4,000. Where
/// two edges pass very close, their straight forms may cross.
std::vector<Polygon> geodesic_polygons(const Earth& earth, Polygon rings);

/// Returns a geodesic as a line with straight edges in degrees, to the same accuracy. A line that crosses the
/// antimeridian runs on past 180 degrees.
std::vector<Point> geodesic_line(const Earth& earth, const Point& from, const Point& to);

}  // namespace sepcircle::globe
