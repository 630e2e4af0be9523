#include "job/solvers/reasons.h"

#include "job/request/common_options.h"

namespace sepcircle::job {
namespace {

constexpr std::string_view no_limit_to_size = "nothing limits the size of the circle";
constexpr std::string_view no_area_enclosed = "the feature encloses no area";

bool meets_solids(const Context& context) {
  return context.request.has_solids() && !context.inputs.obstacles.empty();
}

}  // namespace

std::string_view why_none_holds(const Task& task, const Context& context) {
  if (task.status == Status::unbounded) return no_limit_to_size;
  if (task.blocker)
    return context.request.flag(options::disjoint) ? "an obstacle or an earlier circle is in the way"
                                                   : "an obstacle is in the way";
  const bool is_capped = context.request.distance(options::max_radius) > 0;
  if (context.inputs.within) {
    return is_capped ? "no circle round the feature keeps within the region and the maximum radius"
                     : "no circle round the feature keeps within the region";
  }
  return is_capped ? "the feature needs more than the maximum radius" : "there is no room for a circle";
}

std::string_view why_none_fits(const Task& task, const Context& context) {
  if (task.status == Status::unbounded) return no_limit_to_size;
  if (context.inputs.inside && task.shape.value().polygons.empty()) return no_area_enclosed;
  if (context.request.distance(options::min_radius) > 0) {
    return meets_solids(context) ? "no circle of the minimum radius fits; obstacle polygons are solid "
                                   "without the option outlines"
                                 : "no circle of the minimum radius fits";
  }
  return meets_solids(context)
             ? "there is no room for a circle; obstacle polygons are solid without the option outlines"
             : "there is no room for a circle";
}

std::string_view why_no_line(const Task& task, const Context& context) {
  if (task.shape.value().polygons.empty()) return no_area_enclosed;
  return meets_solids(context)
             ? "the feature has no free area; obstacle polygons are solid without the option outlines"
             : "the feature has no free area";
}

}  // namespace sepcircle::job
