/// Plain coordinates as OGR geometries.
#pragma once

#include <ogr_geometry.h>

#include <memory>

#include "shapes/curve.h"
#include "shapes/row_geometry.h"

namespace sepcircle {

using Geometry = std::unique_ptr<OGRGeometry>;

Geometry ogr_geometry(const RowGeometry& geometry);

/// A geometry goes through a shape before it is reprojected, which would turn an arc into no arc.
Geometry ogr_collection(const Shape& shape);

/// Does the same as the public `to_shape`, with `curves` as for ShapeBuilder::take.
Shape to_shape(const OGRGeometry& geometry, std::optional<CurvedShape>* curves);

}  // namespace sepcircle
