/// The command `inscribed`: the largest circle in each polygon.
#include "plane/inscribed.h"
#include "job/circle_solver.h"

namespace sepcircle::job::inscribed_command {

static Solution find(const CircleSolver& solver, Task& task, std::span<const Point> /*points*/) {
  const InscribedOptions options{solver.wants_all, solver.clearance, solver.max_radius,
                                 solver.context.frame.ellipsoid};
  if (!task.curves) return inscribed_circles(task.shape->polygons, options);
  std::vector<CurvedPolygon> polygons;
  for (const std::vector<Curve>& rings : task.curves->polygons) polygons.push_back(paths_of(rings));
  return inscribed_in_plane(polygons, options);
}

Command describe() {
  return {.name = "inscribed",
          .title = "Largest inscribed circle",
          .summary = "The largest circle in each polygon: its pole of inaccessibility",
          .help = "Use it to place a label, or to find the widest spot of a field or a lake.",
          .example = "lakes.gpkg labels.geojson --geometry center",
          .tags = "maximum,pole of inaccessibility,polylabel,label,visual center,incircle,widest",
          .result = "Inscribed circles",
          .input = Command::Input::polygons,
          .options = {options::max_radius,
                      options::clearance.with_help("Keep the circle this far from the polygon's outline."),
                      options::all},
          .table = circles_table(),
          .details = contacts_table(),
          .distribution = Command::Distribution::local,
          .make_solver = make_for<find, CircleSolver::Traits{.reads_curved_polygons = true}>};
}

}  // namespace sepcircle::job::inscribed_command
