/// The command `narrowest`: where each polygon is narrowest along its centre lines.
#include "api/for_jobs.h"
#include "job/solvers/axis_solver.h"
#include "measure/extent.h"
#include "shapes/results.h"

namespace sepcircle::job::narrowest_command {
namespace {

// clang-format off
constexpr Option parts{"parts", Option::Type::flag, "", "Narrow parts",
    "With --below, also write each piece of ground that no circle of that diameter covers. Plain corners are left out."};
// clang-format on

void check(const Request& request) {
  require(!request.flag(parts) || request.get<Distance>(options::below), "--parts needs --below");
}

class Narrowest final : public AxisSolver {
 public:
  using AxisSolver::AxisSolver;

  [[nodiscard]] bool gives_one_row() const override { return below_ == no_limit; }

 private:
  Status add_rows(Task& task, const AxisOptions& ground) const override {
    constexpr std::array<std::string_view, 3> kinds{"neck", "end", "widest"};
    std::vector<axis::NarrowPart> narrow;
    auto [status, necks] = narrowest(task.shape->polygons, task.drawn_vertices, ground, below_,
                                     wants_parts_ ? &narrow : nullptr);
    for (auto& [polygon, min_width] : narrow) {
      const double area = extent_of(polygon, context.frame.earth).area;
      task.details.push_back(
          {{or_null(task.fid), min_width, area}, draw_area(std::move(polygon), context.frame.earth)});
    }
    if (gives_one_row() && !necks.empty()) necks.resize(1);
    for (std::int64_t rank = 1; Neck & neck : necks) {
      task.rows.push_back({{or_null(task.fid), to_string(status), rank++, neck.width,
                            kinds.at(static_cast<std::size_t>(neck.kind))},
                           std::move(neck.points)});
    }
    return status;
  }

  const double below_ = request.distance(options::below, no_limit);
  const bool wants_parts_ = request.flag(parts);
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
      .main_options = {"below", "parts", "clearance", "outlines"},
      .check = check,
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
      .details =
          {{parts,
            {"parts",
             {inside_id_field,
              {"min_width", real,
               "The least width along the centre line in the part, or 0 if the part tapers to a corner."},
              {"area", real,
               "The area, in the layer's units squared, or in square metres for longitude and latitude."}},
             GeometryType::polygon,
             {Style::Look::areas, "min_width"},
             false,
             true}}},
      .distribution = Command::Distribution::local,
      .has_one_answer = true,
      .seeks_free_ground = true,
      .make_solver = make<Narrowest>};
}

}  // namespace sepcircle::job::narrowest_command
