/// The command `passages`: the narrow gaps between obstacles.
#include "job/solvers/axis_solver.h"

namespace sepcircle::job::passages_command {
namespace {

class Passages final : public Solver {
 public:
  using Solver::Solver;

  void solve(Task& task) const override {
    auto [status, necks] = passages(*context.obstacles->index, request.distance(options::below));
    task.status = status;
    for (Neck& neck : necks) {
      Row& row = task.rows.emplace_back(Row{{neck.width}, std::move(neck.points)});
      for (const FeatureId feature : {neck.first, neck.second}) {
        const std::optional<Origin> origin = context.obstacles->origins.origin(feature);
        row.values.push_back(origin ? Value{origin->fid} : Value{});
        row.values.push_back(origin ? Value{origin->layer} : Value{});
      }
    }
  }
};

}  // namespace

Command describe() {
  using enum FieldType;
  return {.name = "passages",
          .title = "Narrow passages",
          .summary = "A line across each narrow gap between obstacles",
          .help =
              "Use it to find where buildings stand too close for a fire engine, or posts for a wheelchair. "
              "An alley between parallel walls gives one line.",
          .example = "buildings.gpkg gaps.gpkg --below 3",
          .tags = "gap,alley,neck,bottleneck,minimum distance,separation,narrow,too close",
          .result = "Passages",
          .input = Command::Input::none,
          .obstacles = Command::Obstacles::required,
          .options = {options::below.with_help("Find each gap that is narrower than this."), options::solid,
                      options::within, options::clearance, options::clearance_field, options::edge_clearance,
                      options::outlines},
          .main_options = {"below", "outlines"},
          .needs = {{options::below}, "give --below, for the width under which a gap counts"},
          .table = {"necks",
                    {width_field,
                     {"first_id", big_integer,
                      "The id of the obstacle at the line's start, or null for the outline of --within."},
                     {"first_layer", text, "The name of that obstacle's layer."},
                     {"second_id", big_integer, "The same for the line's end."},
                     {"second_layer", text, "The name of that obstacle's layer."}},
                    GeometryType::line,
                    {Style::Look::lines_across, "width"}},
          .seeks_free_ground = true,
          .make_solver = make<Passages>};
}

}  // namespace sepcircle::job::passages_command
