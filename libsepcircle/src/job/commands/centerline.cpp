/// The command `centerline`: the lines along the middle of each polygon, with their widths.
#include "api/for_jobs.h"
#include "job/solvers/axis_solver.h"
#include "shapes/connect.h"

namespace sepcircle::job::centerline_command {
namespace {

using enum Option::Type;
using enum Option::Scope;
using options::tolerance;

// clang-format off
constexpr Option keep{"keep", choice, "network|main|all|label", "Lines to keep",
    "Choose network, the default, for the lines without spurs; main for the way through each part that takes in most area; all for the whole axis; or label for one gentle line that a name can follow."};
constexpr Option extend{"extend", flag, "", "Extend to the outline", "Carry each end straight on to the outline."};
constexpr Option smooth{"smooth", flag, "", "Smooth", "Draw smooth lines with few vertices, with one node at each crossroads."};
constexpr Option sections{"sections", radius, "D", "Distance between sections",
    "Also draw a section across the polygon, with its width, at this interval along each line."};
constexpr Option through{"through", points, "DATASET", "Line through these points",
    "Draw one line through these points, in their order, by the way that is short and wide.", solving, &Request::guide};
// clang-format on

void check(const Request& request) {
  require(request.get<std::string>(keep) != "all" || !request.get<Distance>(options::min_branch),
          "give --keep all or --min-branch, not both");
  const std::string kept = request.get<std::string>(keep).value_or("network");
  require(kept != "label" || !request.get<Distance>(sections),
          "a label leaves the axis, so it has no sections: give --keep main");
  if (!request.flag(options::connect)) return;
  require(!request.is_grouped(), "--connect joins the whole layer itself: leave out --whole and --group-by");
  require(kept != "label",
          "give --keep label or --connect, not both: --whole gives adjoining polygons one label");
}

LineOptions line_options_of(const Request& request) {
  const auto given = [&](const Option& option) {
    return request.get<Distance>(option) ? std::optional{request.distance(option)} : std::nullopt;
  };
  const std::string kept = request.get<std::string>(keep).value_or("");
  return {kept == "all"     ? Keep::all
          : kept == "label" ? Keep::label
          : kept == "main"  ? Keep::main
                            : Keep::network,
          request.flag(extend), request.flag(smooth), given(tolerance), given(sections)};
}

class Lines final : public AxisSolver {
 public:
  explicit Lines(const Context& lent) : AxisSolver{lent} {
    if (!context.inputs.guide) return;
    require(request.get<std::string>(keep).value_or("network") == "network",
            "give --through or --keep, not both");
    require(!request.flag(extend), "a line through points starts and ends on them: leave out --extend");
    require(!connects_, "give --through or --connect, not both: --whole finds a way over adjoining polygons");
  }

  std::vector<Task> read(Batches& reader) override { return connects_ ? reader.read_all() : reader.read(); }

  /// With --connect, all the lines are found at once, and each task is left its own.
  void begin(std::span<Task> tasks) override {
    if (!connects_) return;
    std::vector<std::span<const Polygon>> features;
    std::vector<Polygon> polygons;
    Task whole{.solving_share = 0};
    for (Task& task : tasks) {
      features.push_back(task.shape ? std::span<const Polygon>{task.shape->polygons}
                                    : std::span<const Polygon>{});
      polygons.insert(polygons.end(), features.back().begin(), features.back().end());
      whole.ignored.insert(whole.ignored.end(), task.ignored.begin(), task.ignored.end());
      whole.drawn_vertices.add(task.drawn_vertices);
      whole.solving_share += std::exchange(task.solving_share, 0);
    }
    std::ranges::sort(whole.ignored);
    whole.drawn_vertices.sort();
    context.work_on(whole, [&] {
      const ProfiledLines found = profiled_centerlines(context.joined(polygons, whole.drawn_vertices),
                                                       ground_for(whole.ignored), wanted_, true);
      for (std::size_t i = 0; std::vector<Centerline> & own :
                              lines_by_feature(found.lines, features, context.frame.earth.has_value()))
        tasks[i++].state = std::move(own);
    });
  }

 private:
  Centerlines lines_of(Task& task, const AxisOptions& ground) const {
    if (connects_) {
      auto lines = std::any_cast<std::vector<Centerline>>(std::exchange(task.state, {}));
      return {lines.empty() ? Status::not_separable : Status::ok, std::move(lines)};
    }
    LineOptions wanted = wanted_;
    wanted.through = context.stops;
    return centerlines(task.shape->polygons, ground, wanted);
  }

  Status add_rows(Task& task, const AxisOptions& ground) const override {
    auto [status, lines] = lines_of(task, ground);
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
  const bool connects_ = request.flag(options::connect);
};

std::string_view reason(const Task& task, const Context& context) {
  if (task.shape.value().polygons.empty()) return why_no_line(task, context);
  if (context.inputs.guide) {
    const LineOptions wanted{.tolerance = line_options_of(context.request).tolerance,
                             .through = context.stops};
    return centerlines(task.shape->polygons, {.ellipsoid = context.frame.ellipsoid}, wanted).lines.empty()
               ? "a point lies outside the feature, or two lie in separate parts of it"
               : "clearances or obstacles close every way to a point";
  }
  return context.request.flag(options::connect) ? "no line of the network passes through the feature"
                                                : why_no_line(task, context);
}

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
      .options = with_ground_options({keep, extend, smooth, options::connect, through, tolerance}),
      .main_options = {"keep", "extend", "smooth", "connect", "sections"},
      .check = check,
      .reason = reason,
      .table =
          {"centerlines",
           {inside_id_field,
            {"status", text,
             "One of ok, not_separable (the feature has no area, or no line), empty (it has no geometry) and "
             "invalid (its geometry cannot be used)."},
            {"rank", integer, "The line's position among those of its feature, from 1 for the longest."},
            {"from_node", integer,
             "The number of its start, which the feature's lines that meet there share."},
            {"to_node", integer, "The same for its end."},
            {"length", real, "The length, in the layer's units, or in metres for longitude and latitude."},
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
                    {Style::Look::plain, "width"},
                    false,
                    true}}},
      .distribution = Command::Distribution::local,
      .seeks_free_ground = true,
      .make_solver = make<Lines>};
}

}  // namespace sepcircle::job::centerline_command
