/// What a job asks of `pack_circles`, and how much it may ask.
#pragma once

#include "job/task.h"
#include "sepcircle/disjoint.h"

namespace sepcircle::job {

inline constexpr std::size_t max_packed_in_a_run = 20'000'000;

PackOptions pack_options(const Request& request, const Frame& frame, const IndexedObstacles& obstacles);

/// Sets each task's estimate. Throws std::runtime_error past a limit.
void estimate_circles(std::span<Task> tasks, PackOptions options, const std::string& layer);

}  // namespace sepcircle::job
