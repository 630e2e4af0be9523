#include "job/packing.h"

#include <fmt/core.h>

#include "api/pack_estimate.h"

namespace sepcircle::job {

PackOptions pack_options(const Request& request, const Frame& frame) {
  return {.radius = request.radius.value_or(0),
          .min_radius = request.min_radius.value_or(0),
          .max_radius = request.max_radius.value_or(no_limit),
          .spacing = request.spacing.value_or(0),
          .clearance = request.clearance.value_or(0),
          .ellipsoid = frame.ellipsoid};
}

void estimate_circles(std::span<Task> tasks, const PackOptions& options, const std::string& layer) {
  double total = 0;
  for (Task& task : tasks) {
    try {
      if (task.shape) total += task.expected_circles = estimate_packed(task.shape->polygons, options);
    } catch (const std::length_error& error) {
      throw std::runtime_error{fmt::format("cannot pack {} of {}: {}", task.name(), layer, error.what())};
    }
  }
  if (total > max_packed_in_a_run)
    throw std::runtime_error{fmt::format("cannot pack {}: {}", layer,
                                         too_many_circles(total, max_packed_in_a_run, "one run").what())};
}

}  // namespace sepcircle::job
