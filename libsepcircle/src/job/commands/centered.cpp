/// The command `centered`: the clear radius round each feature, with the nearest obstacle.
#include "job/solvers/disjoint_solver.h"

namespace sepcircle::job::centered_command {
namespace {

Solution find(const CircleSolver& solver, Task& task, std::span<const Point> points) {
  return centered_circle(
      points, solver.obstacles_for(task),
      {.margin = solver.margin_for(task), .max_radius = solver.max_radius, .ignored = task.ignored});
}

std::unique_ptr<Solver> make_solver(const Context& context) {
  constexpr CircleSolver::Traits traits{.names_nearest = true};
  if (!context.request.flag(options::disjoint)) return make_for<find, traits>(context);
  return std::make_unique<DisjointSolver>(context, &DisjointCircles::add_centered, traits);
}

Table table() {
  Table table = circles_table();
  table.fields.push_back({"nearest_id", FieldType::big_integer, "For ok, the id of the nearest obstacle."});
  table.fields.push_back({"nearest_layer", FieldType::text, "The name of that obstacle's layer."});
  return table;
}

}  // namespace

Command describe() {
  return {
      .name = "centered",
      .title = "Clear radius round each feature",
      .summary = "The largest circle that is centred on each feature, with the nearest obstacle",
      .help =
          "Use it to find how much clear ground there is round a mast or a well. The centre is the point, or "
          "for another feature the centre of its enclosing circle.",
      .example = "masts.gpkg town.gpkg radii.gpkg --obstacle-layer buildings --solid",
      .tags = "centred,clear radius,nearest,distance,setback,buffer,proximity,landing site,helicopter,drone",
      .result = "Centred circles",
      .input = Command::Input::hull,
      .obstacles = Command::Obstacles::required,
      .options = {options::max_radius, options::clearance, options::solid, options::within, options::disjoint,
                  options::spacing.with_help("With --disjoint, keep circles this far from each other."),
                  options::clearance_field, options::edge_clearance, options::outlines},
      .main_options = {"max-radius", "clearance", "solid"},
      .reason = why_none_holds,
      .table = table(),
      .details = contacts_table(),
      .distribution = Command::Distribution::shrinking,
      .has_one_answer = true,
      .make_solver = make_solver};
}

}  // namespace sepcircle::job::centered_command
