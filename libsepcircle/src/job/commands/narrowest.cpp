/// The command `narrowest`: where each polygon is narrowest along its centre lines.
#include "api/curves.h"
#include "job/solvers/axis_solver.h"

namespace sepcircle::job::narrowest_command {
namespace {

class Narrowest final : public AxisSolver {
 public:
  using AxisSolver::AxisSolver;

  [[nodiscard]] bool gives_one_row() const override { return below_ == no_limit; }

 private:
  Status add_rows(Task& task, const AxisOptions& ground) const override {
    constexpr std::array<std::string_view, 3> kinds{"neck", "end", "widest"};
    auto [status, necks] = narrowest(task.shape->polygons, task.drawn_vertices, ground, below_);
    if (gives_one_row() && !necks.empty()) necks.resize(1);
    for (std::int64_t rank = 1; Neck & neck : necks) {
      task.rows.push_back({{or_null(task.fid), to_string(status), rank++, neck.width,
                            kinds.at(static_cast<std::size_t>(neck.kind))},
                           std::move(neck.points)});
    }
    return status;
  }

  const double below_ = request.distance(options::below, no_limit);
};

std::string_view reason(const Task& task, const Context& context) {
  return task.status == Status::unbounded ? "no place is that narrow" : why_no_line(task, context);
}

}  // namespace

Command describe() {
  using enum FieldType;
  return {
      .name = "narrowest",
      .title = "Narrowest place",
      .summary = "A line across the narrowest place of each polygon",
      .help = "Use it to find where a pavement, a channel or a corridor is tightest. Corners do not count.",
      .example = "pavements.gpkg necks.gpkg --add-obstacles posts.gpkg --below 1.5",
      .tags = "minimum width,neck,bottleneck,pinch point,constriction,narrow,accessibility",
      .result = "Narrow places",
      .input = Command::Input::polygons,
      .obstacles = Command::Obstacles::optional,
      .options = with_ground_options({options::below}),
      .main_options = {"below", "clearance", "outlines"},
      .reason = reason,
      .table = {"necks",
                {inside_id_field,
                 {"status", text,
                  "One of ok, unbounded (no place is narrow enough), not_separable (the feature has no "
                  "area), empty (it has no geometry) and invalid (its geometry cannot be used)."},
                 {"rank", integer,
                  "The place's position among those of its feature, from 1 for the narrowest."},
                 width_field,
                 {"kind", text,
                  "One of neck, end (the centre line stops there) and widest (the inscribed circle of a "
                  "shape with neither)."}},
                GeometryType::line,
                {Style::Look::lines_across, "width"}},
      .distribution = Command::Distribution::local,
      .seeks_free_ground = true,
      .make_solver = make<Narrowest>};
}

}  // namespace sepcircle::job::narrowest_command
