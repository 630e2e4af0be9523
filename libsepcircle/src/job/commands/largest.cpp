/// The command `largest`: the largest circle that holds each feature and crosses no obstacle.
#include "job/solvers/both_ways.h"
#include "job/solvers/disjoint_solver.h"

namespace sepcircle::job::largest_command {
namespace {

using enum Option::Type;
using enum Option::Scope;

// clang-format off
constexpr Option priority{"priority", inside_field, "FIELD", "Priority field",
    "With --disjoint, serve first the features with the greatest value in this field.", solving, &Request::priority};
constexpr Option engine{"engine", choice, "auto|voronoi", "Engine",
    "Choose voronoi to force the paper's algorithm. The answers are the same."};
// clang-format on

bool forces_voronoi(const Request& request) { return request.get<std::string>(engine) == "voronoi"; }

void check(const Request& request) {
  const bool is_disjoint = request.flag(options::disjoint);
  require(is_disjoint || request.priority.empty(), "--priority needs --disjoint");
  require(!is_disjoint || !forces_voronoi(request),
          "--engine voronoi cannot express an earlier circle: use --engine auto");
}

Solution find(const CircleSolver& solver, Task& task, std::span<const Point> points) {
  return largest_circles(
      points, solver.obstacles_for(task),
      {solver.wants_all, solver.margin_for(task), solver.max_radius,
       forces_voronoi(solver.request) ? Engine::voronoi : Engine::automatic, task.ignored});
}

std::unique_ptr<Solver> make_solver(const Context& context) {
  const bool has_clearance = context.request.distance(options::clearance) > 0 ||
                             !context.request.clearance_field.empty() || context.edge_clearance > 0 ||
                             context.inputs.has_layer_clearance();
  require(!forces_voronoi(context.request) || !has_clearance,
          "--engine voronoi cannot express a clearance: use --engine auto");
  if (context.request.flag(options::disjoint))
    return std::make_unique<DisjointSolver>(context, &DisjointCircles::add, CircleSolver::Traits{});
  if (context.request.flag(both)) return std::make_unique<BothWaysSolver>(context, find);
  const ArcObstacles arcs = forces_voronoi(context.request) ? ArcObstacles::drawn : ArcObstacles::disks;
  return std::make_unique<CircleSolver>(context, find, CircleSolver::Traits{.arc_obstacles = arcs});
}

}  // namespace

Command describe() {
  return {.name = "largest",
          .title = "Largest separating circle",
          .summary = "The largest circle that holds each feature and crosses no obstacle",
          .help =
              "Use it to size a pivot round a well between ditches, or a clear zone round a building among "
              "roads. The centre moves to wherever the circle is largest, so it is usually not on the "
              "feature: the command centered keeps it there.",
          .example = "town.gpkg town.gpkg zones.gpkg --inside-layer buildings --obstacle-layer roads",
          .tags = "maximum,biggest,clear zone,buffer,pivot,irrigation,setback",
          .result = "Largest circles",
          .input = Command::Input::hull,
          .obstacles = Command::Obstacles::required,
          .options = {options::max_radius, options::clearance, options::margin, options::solid,
                      options::within, options::all, options::disjoint, priority,
                      options::spacing.with_help("With --disjoint, keep circles this far from each other."),
                      options::group_by, options::whole, options::clearance_field, options::edge_clearance,
                      options::outlines, both, engine},
          .main_options = {"max-radius", "clearance", "solid"},
          .check = check,
          .reason = why_none_holds,
          .table = circles_both_ways_table(),
          .details = contacts_table(),
          .distribution = Command::Distribution::shrinking,
          .has_one_answer = true,
          .make_solver = make_solver};
}

}  // namespace sepcircle::job::largest_command
