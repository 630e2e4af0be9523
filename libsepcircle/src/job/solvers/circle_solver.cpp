#include "job/solvers/circle_solver.h"

#include "shapes/results.h"
#include "work/stop.h"

namespace sepcircle::job {

Table circles_table() {
  using enum FieldType;
  return {
      "circles",
      {inside_id_field,
       {"status", text,
        "One of ok, unbounded (circles grow without limit), capped (the maximum radius fits), not_separable "
        "(no circle fits), empty (the feature has no geometry) and invalid (its geometry cannot be used)."},
       {"rank", integer, "The circle's position among those of its feature, from 1 for the largest."},
       {"center_x", real, "The x or longitude of the centre."},
       {"center_y", real, "The y or latitude of the centre."},
       {"radius", real, "The radius, in the layer's units, or in metres for longitude and latitude."},
       {"contacts", integer, "The number of points where the circle touches something."},
       {"config", text, "What stops the circle from growing: 1 is obstacles alone, and 2 the feature too."},
       {"blocker_id", big_integer, "For not_separable, the id of an obstacle that is in the way."}},
      GeometryType::curve_polygon,
      {Style::Look::plain, "radius"}};
}

Command::Details contacts_table() {
  using enum FieldType;
  return {{"contacts", Option::Type::flag, "", "Contact points",
           "Also write each point where a circle touches an obstacle or its feature."},
          {"contacts",
           {{"circle_id", big_integer, "The number of the circle's row, from 1."},
            inside_id_field,
            {"rank", integer, "The circle's rank."},
            {"side", text, "What is touched: inside for the feature that the circle holds, or obstacle."},
            {"source_id", big_integer, "The id of the feature that is touched."},
            {"layer", text, "The name of that feature's layer."}},
           GeometryType::point,
           {Style::Look::contacts}}};
}

/// Where two circles touch, no polygon lies between them. So a polygon that must lie in the answer and hold
/// the feature needs the feature drawn.
ArcFeatures CircleSolver::arc_features() const {
  if (traits_.reads_curved_polygons) return ArcFeatures::polygons;
  const bool holds_circles =
      request.command->input == Command::Input::hull &&
      (traits_.is_drawn_outside || context.table.geometry_type != GeometryType::polygon);
  return holds_circles ? ArcFeatures::circles : ArcFeatures::drawn;
}

double CircleSolver::margin_for(const Task& task) const {
  return margin_round_centers(margin_, task.own_margin());
}

void CircleSolver::solve(Task& task) const {
  const std::vector<Point> points = task.shape ? task.held_points() : std::vector<Point>{};
  const bool fills_polygons = request.command->takes_polygons();
  Solution solution{task.shape ? Status::not_separable : Status::invalid, {}, {}};
  // Points and lines have no area for a circle to lie in.
  if (task.shape && (!fills_polygons || !task.shape->polygons.empty() || points.empty()))
    solution = find_(*this, task, points);
  task.status = solution.status;
  if (solution.blocker) task.blocker = origin_of(task, *solution.blocker);

  const std::span<const Point> held = fills_polygons ? std::span<const Point>{} : points;
  const std::string_view status = to_string(solution.status);
  const GeometryType plotted = context.frame.earth ? GeometryType::multipolygon : GeometryType::curve_polygon;
  const auto draw = [&](const Circle& circle, GeometryType type, std::span<const Point> kept_inside) {
    return draw_circle(circle, type, kept_inside, traits_.is_drawn_outside, context.frame.earth);
  };
  task.rows.reserve(solution.circles.size());
  for (std::int64_t rank = 1; const Circle& circle : solution.circles) {
    check_stop();
    const std::string_view config = to_string(circle.configuration);
    task.rows.push_back(
        {{or_null(task.fid), status, rank, circle.center.x, circle.center.y, circle.radius,
          std::int64_t{std::ssize(circle.contacts)}, config.empty() ? Value{} : Value{config}},
         draw(circle, context.table.geometry_type, held)});
    if (wants_contacts_) add_contacts(task, circle, rank);
    if (!request.plot.empty())
      task.figures.push_back({draw(circle, plotted, {}), circle, traits_.may_overlap});
    ++rank;
  }
  if (task.rows.empty()) task.rows.push_back({{or_null(task.fid), status, {}, {}, {}, {}, {}, {}}});
  const bool has_nearest = traits_.names_nearest && solution.status == Status::ok;
  const std::optional<Origin> nearest =
      has_nearest ? origin_of(task, solution.circles.front().contacts.at(0).feature) : std::nullopt;
  for (Row& row : task.rows) {
    row.values.push_back(task.blocker ? Value{task.blocker->fid} : Value{});
    if (!traits_.names_nearest) continue;
    row.values.push_back(nearest ? Value{nearest->fid} : Value{});
    row.values.push_back(nearest ? Value{nearest->layer} : Value{});
  }
}

void CircleSolver::finish(Task& task, std::int64_t rows_before) {
  if (wants_contacts_) {
    for (Row& contact : task.details) std::get<std::int64_t>(contact.values.front()) += rows_before;
  }
}

void CircleSolver::add_contacts(Task& task, const Circle& circle, std::int64_t rank) const {
  for (const Contact& contact : circle.contacts) {
    Value fid;
    Value layer;
    const bool is_on_own_outline =
        request.command->takes_polygons() && (!context.obstacles->index || contact.feature == within_outline);
    if (contact.side == Side::inside || is_on_own_outline) {
      if (task.records > 0) std::tie(fid, layer) = std::pair{or_null(task.fid), Value{context.inside_layer}};
    } else if (const std::optional<Origin> origin = origin_of(task, contact.feature)) {
      std::tie(fid, layer) = std::pair{origin->fid, origin->layer};
    }
    task.details.push_back(
        {{rank, or_null(task.fid), rank, contact.side == Side::inside ? "inside" : "obstacle", fid, layer},
         contact.point});
  }
}

}  // namespace sepcircle::job
