/// The command `smallest`: the smallest circle that holds each feature and crosses no obstacle.
#include "job/solvers/both_ways.h"

namespace sepcircle::job::smallest_command {

static Solution find(const CircleSolver& solver, Task& task, std::span<const Point> points) {
  return smallest_circle(points, solver.obstacles_for(task),
                         {.margin = solver.margin_for(task), .ignored = task.ignored});
}

static std::unique_ptr<Solver> make_solver(const Context& context) {
  return context.request.flag(both) ? std::make_unique<BothWaysSolver>(context, find)
                                    : make_for<find>(context);
}

Command describe() {
  return {
      .name = "smallest",
      .title = "Smallest separating circle",
      .summary = "The smallest circle that holds each feature and crosses no obstacle",
      .help = "Use it for the shortest round fence that holds a grove and crosses no path.",
      .example = "groves.shp fences.shp rings.gpkg --margin 2",
      .tags = "minimum,bounding,enclosing,fence,ring",
      .result = "Smallest circles",
      .input = Command::Input::hull,
      .obstacles = Command::Obstacles::required,
      .options = {options::margin, options::clearance, options::solid, options::within, options::group_by,
                  options::whole, options::clearance_field, options::edge_clearance, options::outlines, both},
      .main_options = {"margin", "clearance", "solid"},
      .reason = why_none_holds,
      .table = circles_both_ways_table(),
      .details = contacts_table(),
      .distribution = Command::Distribution::growing,
      .has_one_answer = true,
      .make_solver = make_solver};
}

}  // namespace sepcircle::job::smallest_command
