/// Well-known binary, by which front ends without OGR hand geometry over.
#pragma once

#include <string>

#include "sepcircle/shape.h"
#include "shapes/given_shape.h"
#include "shapes/row_geometry.h"

namespace sepcircle {

/// Takes every type of ISO's and PostGIS's dialects, in either byte order, as `to_shape` takes OGR's. Throws
/// std::invalid_argument if the bytes are no geometry, and std::length_error past a limit.
/// `curves` is as for ShapeBuilder::take.
Shape shape_from_wkb(std::string_view bytes, std::optional<CurvedShape>* curves = nullptr);

/// Sets the shape or the curves, and whether there are heights. Bytes that cannot be read set the fault.
void read_wkb(std::string_view bytes, GivenShape& given);

/// The WKB is in this machine's byte order.
void append_wkb(const RowGeometry& geometry, std::string& bytes);

}  // namespace sepcircle
