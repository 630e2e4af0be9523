/// Carries the end of a line straight on to the outline.
#pragma once

#include "diagram/edge_curve.h"

namespace sepcircle::axis {

/// Returns how far a ray goes before it meets a wall, or its clearance with the inset. That is infinite if it
/// is past `reach`.
double distance_to_wall(const Point& start, const Point& way, double reach, const SegmentSet& walls,
                        double inset);

/// Returns where the way on from the line's last circle meets a wall, or its clearance with the inset. The
/// walls must enclose it.
Point outline_ahead(std::span<const EmptyCircle> line, const SegmentSet& walls, double inset);

}  // namespace sepcircle::axis
