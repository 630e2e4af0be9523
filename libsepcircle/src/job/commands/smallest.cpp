/// The command `smallest`: the smallest circle that holds each feature and crosses no obstacle.
#include "job/circle_solver.h"

namespace sepcircle::job::smallest_command {

static Solution find(const CircleSolver& solver, Task& task, std::span<const Point> points) {
  return smallest_circle(points, solver.obstacles_for(task),
                         {.margin = solver.margin_for(task), .ignored = task.ignored});
}

Command describe() {
  return {.name = "smallest",
          .title = "Smallest separating circle",
          .summary = "The smallest circle that holds each feature and crosses no obstacle",
          .help = "Use it for the shortest round fence that holds a grove and crosses no path.",
          .example = "groves.shp fences.shp rings.gpkg --margin 2",
          .tags = "minimum,bounding,enclosing,fence,ring",
          .result = "Smallest circles",
          .input = Command::Input::hull,
          .obstacles = Command::Obstacles::required,
          .options = {options::margin, options::clearance, options::solid, options::within, options::group_by,
                      options::whole, options::clearance_field, options::edge_clearance, options::outlines,
                      options::both},
          .main_options = {"margin", "clearance", "solid"},
          .table = circles_table(),
          .details = contacts_table(),
          .distribution = Command::Distribution::growing,
          .make_solver = make_for<find>};
}

}  // namespace sepcircle::job::smallest_command
