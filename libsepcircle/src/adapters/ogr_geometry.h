/// Plain coordinates as OGR geometries, and the overlay that OGR has from GEOS.
#pragma once

#include <ogr_geometry.h>

#include <memory>

#include "job/row_geometry.h"
#include "job/source.h"

namespace sepcircle {

using Geometry = std::unique_ptr<OGRGeometry>;

Geometry ogr_geometry(const job::RowGeometry& geometry);

/// A geometry goes through a shape before it is reprojected, which would turn an arc into no arc.
Geometry ogr_collection(const Shape& shape);

job::Overlay ogr_overlay();

/// Does the same as the public `to_shape`, with `curves` as for ShapeBuilder::take.
Shape to_shape(const OGRGeometry& geometry, std::optional<CurvedShape>* curves);

}  // namespace sepcircle
