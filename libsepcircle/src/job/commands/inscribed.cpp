/// The command `inscribed`: the largest circle in each polygon.
#include "api/for_jobs.h"
#include "job/solvers/circle_solver.h"

namespace sepcircle::job::inscribed_command {
namespace {

// clang-format off
constexpr Option per_part{"per-part", Option::Type::flag, "", "One circle for each part",
    "Find the largest circle of each part of a multipolygon, as for a label on each island."};
// clang-format on

void check(const Request& request) {
  require(!request.flag(per_part) || !request.flag(options::all), "give --per-part or --all, not both");
  require(!request.flag(per_part) || !request.get<int>(options::top), "give --per-part or --top, not both");
}

Solution find(const CircleSolver& solver, Task& task, std::span<const Point> /*points*/) {
  const Request& request = solver.request;
  const InscribedOptions options{
      .all = solver.wants_all,
      .clearance = solver.context.edge_clearance,
      .max_radius = solver.max_radius,
      .ellipsoid = solver.context.frame.ellipsoid,
      .count = static_cast<std::size_t>(request.get<int>(options::top).value_or(1)),
      .per_part = request.flag(per_part),
      .min_radius = request.distance(options::min_radius),
      .obstacles = solver.context.obstacles->index,
      .ignored = task.ignored};
  if (!task.curves) return inscribed_circles(task.shape->polygons, options);
  std::vector<CurvedPolygon> polygons;
  for (const std::vector<Curve>& rings : task.curves->polygons) polygons.push_back(paths_of(rings));
  return inscribed_in_curves(polygons, options);
}

class Inscribed final : public CircleSolver {
 public:
  explicit Inscribed(const Context& lent) : CircleSolver{lent, find, {.reads_curved_polygons = true}} {}

  [[nodiscard]] bool gives_one_row() const override {
    return !wants_all && !request.flag(per_part) && !request.get<int>(options::top);
  }
};

}  // namespace

Command describe() {
  return {
      .name = "inscribed",
      .title = "Largest inscribed circle",
      .summary = "The largest circle in each polygon: its pole of inaccessibility",
      .help =
          "Use it to place a label, or to find the widest spot of a field or a lake, as for a landing site.",
      .example = "lakes.gpkg labels.geojson --geometry center",
      .tags =
          "maximum,pole of inaccessibility,polylabel,label,visual center,incircle,widest,landing "
          "site,helicopter,helipad,drone",
      .result = "Inscribed circles",
      .input = Command::Input::polygons,
      .obstacles = Command::Obstacles::optional,
      .options = {per_part, options::min_radius, options::max_radius, options::in_polygons::clearance,
                  options::solid,
                  options::top.with_help(
                      "Find this many of each feature's local maxima, from the largest down."),
                  options::all, options::in_polygons::group_by, options::in_polygons::whole, options::bridge,
                  options::in_polygons::edge_clearance, options::clearance_field, options::outlines},
      .main_options = {"per-part", "min-radius", "clearance", "outlines"},
      .check = check,
      .reason = why_none_fits,
      .table = circles_table(),
      .details = contacts_table(),
      .distribution = Command::Distribution::local,
      .has_one_answer = true,
      .seeks_free_ground = true,
      .make_solver = make<Inscribed>};
}

}  // namespace sepcircle::job::inscribed_command
