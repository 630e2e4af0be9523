/// The command `zones`: the ground that is nearer to each feature than to any other.
#include "sepcircle/zones.h"

#include <set>
#include "api/for_jobs.h"
#include "job/query/solver.h"
#include "job/request/common_options.h"
#include "work/errors.h"

namespace sepcircle::job::zones_command {
namespace {

using enum Option::Type;

// clang-format off
constexpr Option max_distance{"max-distance", radius, "D", "Maximum distance",
    "Stop each zone this far from its feature, which makes buffers that do not overlap."};
constexpr Option within = options::within.with_help(
    "Stop the zones at the outline of these polygons. With no limit given, they stop at the features' convex hull, grown by a tenth of its diameter.");
constexpr Option tolerance = options::tolerance.with_help(
    "Let the chords of a curve stray this far. The default is 1% of the distance to the feature.");
constexpr Option colors{"colors", flag, "", "Colour neighbours differently",
    "Add the field color_id, a small number that differs between neighbours.", Option::Scope::solving, {}, true};
constexpr Option borders{"borders", flag, "", "Borders between neighbours",
    "Also write a line for each pair of neighbouring zones, with the least width between their features."};
// clang-format on

class NearestGround final : public Solver {
 public:
  using Solver::Solver;

  std::vector<Task> read(Batches& reader) override { return reader.read_all(); }

  /// All the zones are found at once, and each task is left its rows.
  void begin(std::span<Task> tasks) override {
    std::vector<Shape> features;
    features.reserve(tasks.size());
    Task whole{.solving_share = 0};
    for (Task& task : tasks) {
      features.push_back(task.shape ? std::move(*task.shape) : Shape{});
      whole.ignored.insert(whole.ignored.end(), task.ignored.begin(), task.ignored.end());
      whole.solving_share += std::exchange(task.solving_share, 0);
    }
    std::ranges::sort(whole.ignored);
    Zones found;
    std::optional<sepcircle::zones::FailureAt> failure;
    context.work_on(whole, [&] {
      try {
        found = find_zones(features, options_without(whole.ignored));
      } catch (const sepcircle::zones::FailureAt& own) {
        failure = own;
      } catch (const sepcircle::zones::NoExtent& error) {
        throw error_of<UsageError>("{}: give --max-distance or --within", error.what());
      }
    });
    if (failure)
      context.work_on(tasks[std::min(failure->feature, tasks.size() - 1)],
                      [&] { throw std::runtime_error{*failure}; });
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      if (tasks[i].shape) tasks[i].shape = std::move(features[i]);
      add_row(tasks[i], std::move(found.zones[i]));
    }
    for (Border& border : found.borders) add_border(tasks[border.first], tasks[border.second], border);
  }

  void solve(Task& /*task*/) const override {}

  [[nodiscard]] ArcObstacles arc_obstacles() const override { return ArcObstacles::drawn; }
  [[nodiscard]] bool gives_one_row() const override { return true; }

 private:
  [[nodiscard]] ZoneOptions options_without(std::span<const FeatureId> ignored) const {
    const IndexedObstacles& obstacles = *context.obstacles;
    return {request.distance(max_distance, no_limit),
            obstacles.within,
            obstacles.barriers ? barriers_of(*obstacles.barriers, ignored) : Shape{},
            context.frame.ellipsoid,
            request.has(tolerance) ? std::optional{request.distance(tolerance)} : std::nullopt,
            request.wants_details()};
  }

  void add_row(Task& task, Zone zone) const {
    task.status = task.shape ? zone.status : Status::invalid;
    Row& row = task.rows.emplace_back(Row{{or_null(task.fid), to_string(task.status), {}}});
    if (task.status == Status::ok) {
      row.values.back() = zone.area;
      row.geometry = std::move(zone.polygons);
      task.color = static_cast<std::uint32_t>(zone.color);
    }
    if (request.flag(colors))
      row.values.push_back(task.color ? Value{std::int64_t{*task.color} + 1} : Value{});
  }

  void add_border(Task& first, const Task& second, Border& border) {
    Row& row = first.details.emplace_back(Row{{or_null(first.fid), or_null(second.fid), or_null(border.gap)},
                                              MultiLine{std::move(border.lines)}});
    if (request.group_by.empty()) return;
    for (const std::optional<std::string>& group : {first.group, second.group})
      row.values.push_back(group ? Value{std::string_view{*groups_.insert(*group).first}} : Value{});
  }

  std::set<std::string> groups_;  // The rows' text must outlive their tasks.
};

std::string_view reason(const Task& /*task*/, const Context& context) {
  if (context.inputs.obstacles.empty()) {
    return context.inputs.within
               ? "other features cover it, or have all the ground of the region that is near it"
               : "other features cover it";
  }
  return context.request.has_solids() ? "other features cover it, or it lies in no cell; obstacle polygons "
                                        "are solid without the option outlines, and to keep zones out of an "
                                        "area that holds their features, use the option within"
                                      : "other features cover it, or it lies in no cell";
}

}  // namespace

Command describe() {
  using enum FieldType;
  return {
      .name = "zones",
      .title = "Zones nearest to each feature",
      .summary = "The ground that is nearer to each feature than to any other",
      .help =
          "Use it to find each building's plot, to buffer features without overlap, or to draw the median "
          "lines between coasts. Obstacles are barriers, such as streets: ground goes to the nearest feature "
          "in its own block. Only a closed block counts, so a dead end parts nothing.",
      .example = "buildings.gpkg plots.gpkg --max-distance 100",
      .tags =
          "voronoi,thiessen,tessellation,allocation,catchment,plot,parcel,buffer,median "
          "line,equidistance,nearest",
      .result = "Zones",
      .input = Command::Input::shapes,
      .obstacles = Command::Obstacles::optional,
      .options = {max_distance, within,
                  options::group_by.with_help(
                      "Find one zone for the features that have the same value in this field."),
                  tolerance, colors,
                  options::outlines.with_help("Take only the outlines of obstacle polygons for barriers, so "
                                              "that zones may lie inside them, as in street blocks.")},
      .main_options = {"max-distance", "within", "group-by", "outlines", "borders"},
      .reason = reason,
      .table =
          {"zones",
           {inside_id_field,
            {"status", text,
             "One of ok, not_separable (no ground is left for the feature), empty (it has no geometry) and "
             "invalid (its geometry cannot be used)."},
            {"area", real,
             "The area, in the layer's units, or in square metres in degrees and where the map's scale is "
             "false."},
            {"color_id", integer, "A number from 1, which no neighbouring zone has.", &colors}},
           GeometryType::multipolygon,
           {Style::Look::mosaic, "color_id"}},
      .details =
          {{borders,
            {"borders",
             {{"first_id", big_integer, "The id of the earlier feature, which is on the line's left."},
              {"second_id", big_integer, "The id of the later feature."},
              {"gap", real,
               "The least width between the two along the line, or null if it all runs along barriers."},
              {"first_group", text, "The value that the first zone's features share.", &options::group_by},
              {"second_group", text, "The same for the second zone.", &options::group_by}},
             GeometryType::multiline}}},
      .distribution = Command::Distribution::sharing,
      .seeks_free_ground = true,
      .make_solver = make<NearestGround>};
}

}  // namespace sepcircle::job::zones_command
