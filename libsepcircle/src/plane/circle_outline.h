/// Polygons that stand for planar circles.
#pragma once

#include "sepcircle/shape.h"

namespace sepcircle {

/// Returns a closed ring that holds the exact planar circle.
Ring polygon_round(const Circle& circle);

}  // namespace sepcircle
