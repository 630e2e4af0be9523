#include "job/packing.h"

#include <fmt/core.h>

#include "api/pack_estimate.h"
#include "work/stop.h"

namespace sepcircle::job {

PackOptions pack_options(const Request& request, const Frame& frame, const IndexedObstacles& obstacles) {
  return {.radius = request.radius.value_or(0),
          .min_radius = request.min_radius.value_or(0),
          .max_radius = request.max_radius.value_or(no_limit),
          .spacing = request.spacing.value_or(0),
          .clearance = request.clearance.value_or(0),
          .obstacles = obstacles.index,
          .ellipsoid = frame.ellipsoid};
}

void estimate_circles(std::span<Task> tasks, PackOptions options, const std::string& layer) {
  double total = 0;
  for (Task& task : tasks) {
    check_stop();
    options.ignored = task.ignored;
    try {
      if (task.shape) total += task.expected_circles = estimate_packed(task.shape->polygons, options);
    } catch (const std::length_error& error) {
      throw std::runtime_error{fmt::format("cannot pack {} of {}: {}", task.name(), layer, error.what())};
    }
  }
  if (total <= max_packed_in_a_run) return;

  // Obstacles may leave room for far fewer. Each task has its share of the samples.
  constexpr double samples_in_all = 200'000;
  constexpr double fewest_samples = 64;
  double before = 0;
  double after = 0;
  for (Task& task : tasks) {
    if (!task.shape) continue;
    options.ignored = task.ignored;
    const auto samples =
        static_cast<std::size_t>(fewest_samples + samples_in_all * task.expected_circles / total);
    before += task.expected_circles;
    after += task.expected_circles = estimate_on_free_ground(task.shape->polygons, options, samples);
    if (after > max_packed_in_a_run)
      throw std::runtime_error{
          fmt::format("cannot pack {}: {}", layer,
                      too_many_circles(total * after / before, max_packed_in_a_run, "one run").what())};
  }
}

}  // namespace sepcircle::job
