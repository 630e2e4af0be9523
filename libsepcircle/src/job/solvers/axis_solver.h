/// What the commands that work on a polygon's axis share.
#pragma once

#include "job/query/solver.h"
#include "job/request/common_options.h"
#include "job/solvers/reasons.h"
#include "sepcircle/axis.h"

namespace sepcircle::job {

namespace options {
// clang-format off
inline constexpr Option min_branch{"min-branch", distance, "D", "Shortest branch",
    "Drop a branch that reaches less than this beyond the circle at its junction. The default is that circle's radius."};
inline constexpr Option below{"below", radius, "W", "Narrower than",
    "Find every place that is narrower than this, and not only the narrowest."};
// clang-format on
}  // namespace options

inline constexpr Field width_field{
    "width", FieldType::real, "The width, in the layer's units, or in metres for longitude and latitude."};

/// Returns a command's own options, followed by those that say what the ground is.
inline std::vector<Option> with_ground_options(std::vector<Option> own) {
  namespace ground = options::in_polygons;
  own.insert(own.end(),
             {ground::clearance, options::solid, ground::group_by, ground::whole, options::bridge,
              options::min_branch, ground::edge_clearance, options::clearance_field, options::outlines});
  return own;
}

class AxisSolver : public Solver {
 public:
  using Solver::Solver;

  void solve(Task& task) const final {
    const bool has_polygons = task.shape && !task.shape->polygons.empty();
    task.status = !task.shape                      ? Status::invalid
                  : vertex_count(*task.shape) == 0 ? Status::empty
                                                   : Status::not_separable;
    if (has_polygons) task.status = add_rows(task, ground_for(task.ignored));
    if (!task.rows.empty()) return;
    task.rows.push_back({{or_null(task.fid), to_string(task.status)}});
    task.rows.back().values.resize(request.command->table.fields.size());
  }

 protected:
  [[nodiscard]] AxisOptions ground_for(std::span<const FeatureId> ignored) const {
    const std::optional<Distance> min_branch = request.get<Distance>(options::min_branch);
    return {context.edge_clearance, context.obstacles->index, ignored, context.frame.ellipsoid,
            min_branch ? std::optional{min_branch->value} : std::nullopt};
  }

 private:
  /// Solves a task that has polygons. Each row starts with the feature's id and its status.
  virtual Status add_rows(Task& task, const AxisOptions& ground) const = 0;
};

}  // namespace sepcircle::job
