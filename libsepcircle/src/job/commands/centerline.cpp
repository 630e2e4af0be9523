/// The command `centerline`: the lines along the middle of each polygon, with their widths.
#include "job/solvers/axis_solver.h"

namespace sepcircle::job::centerline_command {
namespace {

using enum Option::Type;
using enum Option::Scope;

// clang-format off
constexpr Option keep{"keep", choice, "network|main|all", "Lines to keep",
    "Choose network, the default, for the lines without spurs; main for the longest way through each part; or all for the whole axis."};
constexpr Option extend{"extend", flag, "", "Extend to the outline", "Carry each end straight on to the outline."};
constexpr Option smooth{"smooth", flag, "", "Smooth", "Draw smooth lines with few vertices, as for labels."};
constexpr Option tolerance{"tolerance", radius, "D", "Tolerance",
    "Let the chords of a curve stray this far. The default is 1% of the distance to the outline."};
constexpr Option sections{"sections", radius, "D", "Distance between sections",
    "Also draw a section across the polygon, with its width, at this interval along each line."};
// clang-format on

void check(const Request& request) {
  require(request.get<std::string>(keep) != "all" || !request.get<Distance>(options::min_branch),
          "give --keep all or --min-branch, not both");
}

LineOptions line_options_of(const Request& request) {
  const auto given = [&](const Option& option) {
    return request.get<Distance>(option) ? std::optional{request.distance(option)} : std::nullopt;
  };
  const std::string kept = request.get<std::string>(keep).value_or("");
  return {kept == "all"    ? Keep::all
          : kept == "main" ? Keep::main
                           : Keep::network,
          request.flag(extend), request.flag(smooth), given(tolerance), given(sections)};
}

class Lines final : public AxisSolver {
 public:
  using AxisSolver::AxisSolver;

 private:
  Status add_rows(Task& task, const AxisOptions& ground) const override {
    auto [status, lines] = centerlines(task.shape->polygons, ground, wanted_);
    task.rows.reserve(lines.size());
    for (std::int64_t rank = 1; Centerline & line : lines) {
      task.rows.push_back(
          {{or_null(task.fid), to_string(status), rank, static_cast<std::int64_t>(line.from_node),
            static_cast<std::int64_t>(line.to_node), line.length, line.min_width, line.mean_width,
            line.max_width},
           std::move(line.points)});
      for (const auto& [points, station, width] : line.sections)
        task.details.push_back(
            {{or_null(task.fid), rank, station, width}, Line{points.begin(), points.end()}});
      ++rank;
    }
    return status;
  }

  const LineOptions wanted_ = line_options_of(request);
};

}  // namespace

Command describe() {
  using enum FieldType;
  return {
      .name = "centerline",
      .title = "Centre lines",
      .summary = "The lines along the middle of each polygon, with their widths",
      .help =
          "Use it to turn rivers or roads into lines, to measure their width, or to label a lake. There is "
          "no spacing to choose, and spurs are left out.",
      .example = "rivers.gpkg lines.gpkg --sections 50",
      .tags = "centerline,centreline,medial axis,skeleton,midline,width,river,road,transect,label",
      .result = "Centre lines",
      .input = Command::Input::polygons,
      .obstacles = Command::Obstacles::optional,
      .options = with_ground_options({keep, extend, smooth, tolerance}),
      .main_options = {"keep", "extend", "smooth", "sections"},
      .check = check,
      .reason = why_no_line,
      .table = {"centerlines",
                {inside_id_field,
                 {"status", text,
                  "One of ok, not_separable (the feature has no area), empty (it has no geometry) and "
                  "invalid (its geometry cannot be used)."},
                 {"rank", integer, "The line's position among those of its feature, from 1 for the longest."},
                 {"from_node", integer,
                  "The number of its start, which the feature's lines that meet there share."},
                 {"to_node", integer, "The same for its end."},
                 {"length", real,
                  "The length, in the layer's units, or in metres for longitude and latitude."},
                 {"min_width", real, "The least diameter of the circles that fit along it."},
                 {"mean_width", real, "Their mean diameter, by length."},
                 {"max_width", real, "Their greatest diameter."}},
                GeometryType::line,
                {Style::Look::lines_along, "mean_width"}},
      .details = {{sections,
                   {"sections",
                    {inside_id_field,
                     {"rank", integer, "The rank of its line."},
                     {"station", real, "The distance from the start of that line."},
                     width_field},
                    GeometryType::line,
                    {Style::Look::plain, "width"}}}},
      .distribution = Command::Distribution::local,
      .seeks_free_ground = true,
      .make_solver = make<Lines>};
}

}  // namespace sepcircle::job::centerline_command
