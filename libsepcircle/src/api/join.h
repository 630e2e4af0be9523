/// `join_polygons`, as a job needs it.
#pragma once

#include "plane/joined_polygons.h"
#include "sepcircle/sepcircle.h"

namespace sepcircle {

/// The coordinates must be in range.
JoinedPolygons join_checked(std::span<const Polygon> polygons, const JoinOptions& options,
                            Gaps gaps = Gaps::all);

}  // namespace sepcircle
