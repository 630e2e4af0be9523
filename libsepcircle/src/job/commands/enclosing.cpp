/// The command `enclosing`: the smallest circle that holds each feature.
#include "job/solvers/circle_solver.h"

namespace sepcircle::job::enclosing_command {

static Solution find(const CircleSolver& solver, Task& task, std::span<const Point> points) {
  return enclosing_circle(points, {solver.margin_for(task), solver.context.frame.ellipsoid});
}

Command describe() {
  return {
      .name = "enclosing",
      .title = "Smallest enclosing circle",
      .summary = "The smallest circle that holds each feature",
      .help =
          "Use it for the range of a set of sightings, or for the place whose furthest customer is nearest.",
      .example = "sightings.csv ranges.gpkg --group-by species",
      .tags = "minimum,bounding,circumscribed,extent,home range,coverage",
      .result = "Enclosing circles",
      .input = Command::Input::hull,
      .options = {options::margin, options::group_by, options::whole},
      .main_options = {"margin", "group-by", "whole"},
      .reason = why_none_holds,
      .table = circles_table(),
      .details = contacts_table(),
      .distribution = Command::Distribution::local,
      .has_one_answer = true,
      .make_solver = make_for<find, CircleSolver::Traits{.is_drawn_outside = true}>};
}

}  // namespace sepcircle::job::enclosing_command
