#include "job/solvers/both_ways.h"

#include <fmt/format.h>

namespace sepcircle::job {
namespace {

/// The task that holds the obstacles is made from no record.
bool is_swapped(const Task& task) { return task.records == 0; }

}  // namespace

void check_both(const Request& request) {
  if (!request.flag(both)) return;
  require(!request.flag(options::disjoint), "give --disjoint or --both, not both");
  require(request.whole, "--both needs --whole");
  require(request.clearance_field.empty(),
          "--both cannot swap the roles of a --clearance-field: use --clearance");
}

Table circles_both_ways_table() {
  Table table = circles_table();
  table.fields.push_back({"encloses", FieldType::text,
                          "With --both, which layer the circle holds: inside or obstacles.", &both});
  return table;
}

/// The obstacles' arcs are drawn, as a circle is to hold their vertices.
BothWaysSolver::BothWaysSolver(const Context& lent, Find find)
    : CircleSolver{lent, std::move(find), {.arc_obstacles = ArcObstacles::drawn}},
      features_{.ellipsoid = lent.frame.ellipsoid, .within_clearance = lent.edge_clearance} {
  for (const auto& source : context.inputs.obstacles)
    require(!source->clearance,
            fmt::format("{} cannot have a clearance: --both would swap its role, so use --clearance",
                        source->title()));
}

void BothWaysSolver::note_feature(FeatureId fid, const Shape& shape) {
  add_obstacle(features_, shape,
               {std::ssize(fids_), request.distance(options::clearance), request.has_solids()});
  fids_.push_back(fid);
}

std::vector<Task> BothWaysSolver::read(Batches& reader) {
  std::vector<Task> tasks = reader.read();
  if (tasks.empty()) return tasks;
  features_.within = context.obstacles->within;
  index_ = ObstacleIndex::from(std::move(features_));
  Task swapped{.records = 0};
  if (tasks.front().shape)
    swapped.shape = Shape{context.obstacles->index->surface().ends(tasks.front().ignored)};
  tasks.push_back(std::move(swapped));
  return tasks;
}

void BothWaysSolver::solve(Task& task) const {
  CircleSolver::solve(task);
  for (Row& row : task.rows) row.values.emplace_back(is_swapped(task) ? "obstacles" : "inside");
}

const ObstacleIndex& BothWaysSolver::obstacles_for(const Task& task) const {
  return is_swapped(task) ? index_.value() : CircleSolver::obstacles_for(task);
}

std::optional<Origin> BothWaysSolver::origin_of(const Task& task, FeatureId feature) const {
  if (!is_swapped(task) || feature == within_outline) return CircleSolver::origin_of(task, feature);
  return Origin{fids_.at(static_cast<std::size_t>(feature)), context.inside_layer};
}

}  // namespace sepcircle::job
