/// Plain coordinates as OGR geometries.
#pragma once

#include <ogr_geometry.h>

#include <memory>
#include <span>

#include "sepcircle/shape.h"

namespace sepcircle {

using Geometry = std::unique_ptr<OGRGeometry>;

Geometry ogr_line(std::span<const Point> points);
Geometry ogr_polygon(const Polygon& polygon);
Geometry ogr_multipolygon(std::span<const Polygon> polygons);
/// With crossing rings mended.
Geometry valid_multipolygon(std::span<const Polygon> polygons);

/// With curves as the lines that enclose them. Needed before reprojecting, which turns an arc into no arc.
Geometry linear_form(const OGRGeometry& geometry);

/// The union of the polygons, with crossing rings mended.
std::vector<Polygon> dissolved(std::vector<Polygon> polygons);

}  // namespace sepcircle
