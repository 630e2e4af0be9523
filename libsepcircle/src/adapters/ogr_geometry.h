/// Plain coordinates as OGR geometries, and the overlay that OGR has from GEOS.
#pragma once

#include <ogr_geometry.h>

#include <memory>

#include "job/row_geometry.h"
#include "job/source.h"

namespace sepcircle {

using Geometry = std::unique_ptr<OGRGeometry>;

Geometry ogr_geometry(const job::RowGeometry& geometry);

/// With curves as the lines that enclose them. Needed before reprojecting, which turns an arc into no arc.
Geometry linear_form(const OGRGeometry& geometry);

job::Overlay ogr_overlay();

}  // namespace sepcircle
