#include "job/query/feature_reader.h"

namespace sepcircle::job {

FeatureReader::FeatureReader(const Context& context, ArcFeatures arcs, Warn warn)
    : shapes{context.request, context.frame, context.inputs, *context.inputs.inside, std::move(warn)},
      context_{context},
      takes_polygons_{context.request.command->takes_polygons()},
      lists_features_{context.request.wants_details() &&
                      context.request.command->details->table.lists_features},
      arcs_{context.request.is_grouped() ? ArcFeatures::drawn : arcs} {}

/// The union takes only straight edges, so parts that meet must be drawn.
bool FeatureReader::keeps_curves(const CurvedShape& curves) const {
  return arcs_ == ArcFeatures::polygons && !curves.polygons.empty() && curves.lines.empty() &&
         !has_parts_to_join(curves);
}

Task FeatureReader::task_of(Record& record, OwnFeatures::Claims& claims, AreaCollector* group) {
  std::vector<WholeCircle> circles;
  if (record.curves && arcs_ == ArcFeatures::circles) circles = as_equal_circles(*record.curves);
  std::vector<FeatureId> itself = context_.obstacles->origins.own_features().find(
      record, context_.inputs, context_.request.is_grouped(), claims);
  Task task{record.fid, std::move(record.attributes),
            shapes.shape_of(record, !circles.empty() || (record.curves && keeps_curves(*record.curves))),
            std::move(itself)};
  if (lists_features_) task.members = {{records_++, record.fid, task.attributes}};
  if (!task.shape) return task;
  Shape& shape = *task.shape;
  task.on_map = record.on_map.empty() ? std::nullopt : std::optional{record.on_map.front()};
  task.curves = std::move(record.curves);
  if (task.curves) task.circles = std::move(circles);
  if (!takes_polygons_) return task;

  const auto take_own_area = [&](Shape& own) {
    if (!task.curves) close_lines(own, record.drawn_curves);
    shapes.seams.join_in_place(own.polygons);
  };
  if (group == nullptr) take_own_area(shape);
  if (lists_features_) {
    Shape own = shape;
    if (group != nullptr) take_own_area(own);
    join_parts(own, record.drawn_vertices, context_.frame.ellipsoid);
    task.members.front().polygons = std::move(own.polygons);
  }
  if (group != nullptr) group->add(shape, record);
  task.drawn_vertices = std::move(record.drawn_vertices);
  return task;
}

}  // namespace sepcircle::job
