/// Projects a job's results from the ground back onto its map.
#pragma once

#include <vector>

#include "maps/crs.h"

namespace sepcircle {

/// A point with no image becomes infinite.
void onto_map(std::span<Point> locations, const Crs& crs);

/// Does the same for the vertices of some geometries, to 0.1 mm. Projecting would take a quarter of a run, so
/// those of a small geometry are interpolated between a few that are projected.
void onto_map(std::span<const std::span<Point>> geometries, const Crs& crs);

}  // namespace sepcircle
