/// `join_polygons`, with what a job needs for a warning.
#pragma once

#include "plane/joined_polygons.h"
#include "sepcircle/sepcircle.h"

namespace sepcircle {

/// The coordinates must be in range.
JoinedPolygons join_checked(std::span<const Polygon> polygons, const JoinOptions& options);

}  // namespace sepcircle
