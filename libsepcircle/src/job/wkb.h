/// Well-known binary, by which front ends without OGR hand geometry over.
#pragma once

#include <string>

#include "api/curve.h"
#include "job/row_geometry.h"
#include "sepcircle/shape.h"

namespace sepcircle::job {

/// Takes every type of ISO's and PostGIS's dialects, in either byte order, as `to_shape` takes OGR's. Throws
/// std::invalid_argument if the bytes are no geometry, and std::length_error past a limit.
/// `curves` is as for ShapeBuilder::take.
Shape shape_from_wkb(std::string_view bytes, std::optional<CurvedShape>* curves = nullptr);

/// The WKB is in this machine's byte order.
void append_wkb(const RowGeometry& geometry, std::string& bytes);

}  // namespace sepcircle::job
