/// Finds polygons to be packed that overlap, so that their circles could.
#pragma once

#include "job/task.h"

namespace sepcircle::job {

/// Returns the positions of two tasks whose polygons overlap by more than a sliver, if it finds any. A sliver
/// is too thin to matter to circles of this radius, and is what rounding or digitising leaves between
/// neighbours.
std::optional<std::pair<std::size_t, std::size_t>> find_overlap(std::span<const Task> tasks,
                                                                const Frame& frame, double radius,
                                                                bool are_obstacles_solid);

}  // namespace sepcircle::job
