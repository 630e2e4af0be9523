/// The axes of polygons in the plane, and that of the ground between obstacles.
#pragma once

#include "axis/axis.h"
#include "plane/plane.h"
#include "sepcircle/axis.h"

namespace sepcircle::axis {

using VisitAxis = std::function<void(const Axis&)>;

/// Visits an axis for each polygon that has area. `obstacles` may be null.
void for_each_axis(std::span<const Polygon> polygons, const Plane* obstacles, const AxisOptions& options,
                   const VisitAxis& visit);

std::vector<Neck> passages_in_plane(const Plane& obstacles, double below);

/// Adds the edges of a box to the walls, so that every face within it is bounded. Returns a test of whether a
/// disk is within the box.
std::function<bool(const Disk&)> add_frame(const Box& frame, std::vector<Segment>& walls);

}  // namespace sepcircle::axis
