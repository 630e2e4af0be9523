/// The internal command `neighbours`: the obstacles that a circle round each feature could touch. With it, a
/// layer in partitions can be solved without sending every obstacle to every partition.
#include "api/neighbours.h"

#include "job/query/solver.h"
#include "job/request/common_options.h"

namespace sepcircle::job {
namespace largest_command {
Command describe();
}

namespace neighbours_command {
namespace {

class Neighbours final : public Solver {
 public:
  using Solver::Solver;

  void solve(Task& task) const override {
    const std::vector<Point> points = task.shape ? vertices(*task.shape) : std::vector<Point>{};
    task.status = !task.shape ? Status::invalid : points.empty() ? Status::empty : Status::ok;
    if (points.empty()) return;
    for (const FeatureId feature : neighbours_of(points.front(), *context.obstacles->index, task.ignored)) {
      if (const std::optional<Origin> origin = context.obstacles->origins.origin(feature))
        task.rows.push_back({{or_null(task.fid), origin->fid, origin->layer}});
    }
  }
};

}  // namespace

/// The command takes the layers and options of `largest`, so that a caller can ask both about the same
/// problem.
Command describe() {
  Command command = largest_command::describe();
  command.name = "neighbours";
  command.options.push_back(options::geometry);
  command.table = {"neighbours",
                   {inside_id_field, {"source_id", FieldType::big_integer}, {"layer", FieldType::text}},
                   GeometryType::point};
  command.is_internal = true;
  command.make_solver = make<Neighbours>;
  return command;
}

}  // namespace neighbours_command
}  // namespace sepcircle::job
