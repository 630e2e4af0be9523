#include "job/query/task.h"

#include <fmt/format.h>

#include <algorithm>

namespace sepcircle::job {

std::vector<Point> Task::held_points() const {
  if (circles.empty()) return vertices(shape.value());
  std::vector<Point> centers(circles.size());
  std::ranges::transform(circles, centers.begin(), &WholeCircle::center);
  return centers;
}

std::string Task::name() const {
  if (fid) return fmt::format("feature {}", *fid);
  return group ? fmt::format("the group '{}'", *group) : "the features";
}

}  // namespace sepcircle::job
