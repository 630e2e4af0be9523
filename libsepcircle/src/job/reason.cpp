#include "job/reason.h"

#include "job/command.h"
#include "job/common_options.h"

namespace sepcircle::job {
namespace {

std::string_view why_none_fits(const Task& task, const Request& request, const Inputs& inputs) {
  if (request.command->takes_polygons() && task.shape->polygons.empty()) return "the feature is no polygon";
  const bool has_solids = request.has_solids() && !inputs.obstacles.empty();
  if (request.command->table.geometry_type == GeometryType::line) {
    return has_solids
               ? "the feature has no free area; obstacle polygons are solid without the option outlines"
               : "the feature has no free area";
  }
  if (request.distance(options::min_radius) > 0) {
    return has_solids ? "no circle of the minimum radius fits; obstacle polygons are solid without the "
                        "option outlines"
                      : "no circle of the minimum radius fits";
  }
  return has_solids ? "there is no room for a circle; obstacle polygons are solid without the option outlines"
                    : "there is no room for a circle";
}

std::string_view why_none_holds(const Task& task, const Request& request, const Inputs& inputs) {
  if (task.blocker) {
    return request.flag(options::disjoint) ? "an obstacle or an earlier circle is in the way"
                                           : "an obstacle is in the way";
  }
  const bool is_capped = request.distance(options::max_radius) > 0;
  if (inputs.within) {
    return is_capped ? "no circle round the feature keeps within the region and the maximum radius"
                     : "no circle round the feature keeps within the region";
  }
  return is_capped ? "the feature needs more than the maximum radius" : "there is no room for a circle";
}

}  // namespace

std::string_view reason_for(const Task& task, const Request& request, const Inputs& inputs) {
  const Command& command = *request.command;
  const bool gives_circles = command.table.geometry_type == GeometryType::curve_polygon;
  const bool gives_lines = command.table.geometry_type == GeometryType::line;
  switch (task.status) {
    case Status::invalid: return "the geometry cannot be read or reprojected, or is past a limit";
    case Status::empty: return inputs.inside ? "the feature has no geometry" : "there are no obstacles";
    case Status::unbounded:
      if (gives_lines) return "no place is that narrow";
      return gives_circles ? "nothing limits the size of the circle"
                           : "the obstacles do not enclose the feature";
    case Status::not_separable:
      if (gives_lines) return why_none_fits(task, request, inputs);
      if (!gives_circles) return "an obstacle divides the feature, or lies along it";
      return command.input == Command::Input::hull ? why_none_holds(task, request, inputs)
                                                   : why_none_fits(task, request, inputs);
    case Status::ok:
    case Status::capped: break;
  }
  return "the result has no area or length";
}

}  // namespace sepcircle::job
