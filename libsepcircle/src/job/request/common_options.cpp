#include "job/request/common_options.h"

namespace sepcircle::job::options {

void check_top(const Request& request) {
  require(!request.get<int>(top) || !request.flag(all), "give --top or --all, not both");
}

void check_max_radius(const Request& request) {
  const auto smallest = request.get<Distance>(min_radius);
  const auto largest = request.get<Distance>(max_radius);
  // Distances in different units are compared later, when the job has converted them.
  require(!smallest || !largest || smallest->metres_per_unit != largest->metres_per_unit ||
              largest->value >= smallest->value,
          "--max-radius must be at least --min-radius");
}

void check_disjoint(const Request& request) {
  require(request.flag(disjoint) || request.distance(spacing) == 0, "--spacing needs --disjoint");
  require(!request.flag(disjoint) || !request.flag(all), "give --disjoint or --all, not both");
}

void check_solid(const Request& request) {
  require(!request.solid || !request.outlines, "give --solid or --outlines, not both");
}

void check_whole(const Request& request) {
  require(!request.whole || request.group_by.empty(), "give --whole or --group-by, not both");
}

void check_bridge(const Request& request) {
  require(request.distance(bridge) == 0 || request.is_grouped() || request.flag(connect),
          "--bridge needs --whole or --group-by");
}

void check_x_field(const Request& request) {
  require(request.x_field.empty() == request.y_field.empty(), "give --x-field and --y-field together");
}

}  // namespace sepcircle::job::options
