#include "job/query/obstacle_table.h"

#include <fmt/core.h>

#include <map>
#include <utility>

#include "job/query/shape_reader.h"
#include "job/request/common_options.h"
#include "shapes/areas.h"
#include "shapes/limits.h"
#include "work/errors.h"
#include "work/stop.h"

namespace sepcircle::job {
namespace {

/// Sets the record's fault if its field is no distance. Throws if it has none and nothing stands in for it.
double clearance_of(Record& record, const Source& source, std::optional<double> if_null,
                    const Request& request, const Frame& frame) {
  if (!record.key || record.key->empty()) {
    if (if_null || request.clearance_field.empty()) return if_null.value_or(0);
    throw error_of(
        "obstacle {} of {} has no value in {}, or its layer lacks that field, as a shapefile does if the "
        "name has over ten letters: give --clearance for such obstacles, even if it is 0",
        record.fid, source.title(), request.clearance_field);
  }
  std::optional<Distance> given = parse_distance(*record.key);
  if (given && !given->metres_per_unit && frame.metres_per_unit && source.own_crs)
    given->metres_per_unit = source.own_crs->crs.unit_of_length();
  const std::optional<double> value = given ? frame.in_own_units(*given) : std::nullopt;
  if (!value || !is_distance(*value)) {
    record.fault =
        fmt::format("has '{}' in {}, which is not a distance{}", *record.key, request.clearance_field,
                    given && !value ? " in the layer's unknown units" : "");
  }
  return value.value_or(0);
}

}  // namespace

FeatureId ObstacleTable::add(const Source& source, FeatureId fid) {
  if (layers_.empty() || layers_.back().source != &source)
    layers_.push_back({&source, source.name(), fids_.size()});
  fids_.push_back(fid);
  return static_cast<FeatureId>(fids_.size() - 1);
}

std::pair<Obstacles, ObstacleArcs> ObstacleTable::read(const Request& request, const Frame& frame,
                                                       const Inputs& inputs, const Warn& warn,
                                                       const Watcher& watch, ArcObstacles use) {
  Obstacles obstacles{.ellipsoid = frame.ellipsoid};
  ObstacleArcs arcs;
  for (const auto& layer : inputs.obstacles) {
    Source& source = *layer;
    const std::size_t segments_before = obstacles.segments.size();
    std::size_t skipped = 0;
    std::size_t bare = 0;
    std::string first_fault;
    ShapeReader shapes{request, frame, inputs, source, warn};
    CutPolygons cut;
    std::optional<double> of_layer = frame.clearance_of(source);
    if (!of_layer && request.get<Distance>(options::clearance))
      of_layer = request.distance(options::clearance);
    own_features_.begin_layer(request, inputs);
    while (std::optional<Record> record = shapes.next()) {
      check_stop();
      own_features_.add(*record, static_cast<FeatureId>(fids_.size()));
      std::optional<Shape> shape = shapes.shape_of(*record, use != ArcObstacles::drawn, request.has_solids());
      const double clearance =
          shape && vertex_count(*shape) > 0 ? clearance_of(*record, source, of_layer, request, frame) : 0;
      if (!record->fault.empty()) {
        if (skipped++ == 0)
          first_fault = fmt::format("obstacle {} of {} {}", record->fid, source.name(), record->fault);
        own_features_.drop_last();
        if (request.skip_invalid) continue;
        const bool blames_crs = record->is_out_of_range && source.claims_degrees() &&
                                obstacles.segments.size() == segments_before;
        throw std::runtime_error{
            blames_crs ? fmt::format("{}; {}", first_fault, advice_on_degrees(source, "--obstacle-crs"))
                       : first_fault + ": mend it, or leave such obstacles out with --skip-invalid"};
      }
      const FeatureId position = add(source, record->fid);
      bare += vertex_count(*shape) == 0 ? 1 : 0;
      record->on_map.empty() ? survey_.add(*shape) : survey_.add(record->on_map);
      if (watch) watch(record->curves ? drawn(*record->curves) : *shape);
      if (record->curves) {
        add_curved(obstacles, arcs, *record->curves, {position, clearance, request.has_solids()}, use);
      } else {
        arcs.drawn.add(record->drawn_vertices);
        cut.take(shapes.seams, *shape, position, clearance);
        add_obstacle(obstacles, *shape, {position, clearance, request.has_solids()});
      }
    }
    shapes.finish();
    own_features_.finish_layer();
    cut.add_joined(shapes.seams, request.has_solids(), obstacles);
    if (const std::string loss = source.loss(); !loss.empty() && skipped == 0) {
      const std::string message =
          fmt::format("part of an obstacle of {} cannot be read ({})", source.title(), loss);
      if (!request.skip_invalid)
        throw std::runtime_error{message + ": mend it, or leave such parts out with --skip-invalid"};
      warn(message + ", and is left out");
    }
    if (bare > 0)
      warn(fmt::format("{} obstacle{} of {} ha{} no geometry", bare, bare == 1 ? "" : "s", source.title(),
                       bare == 1 ? "s" : "ve"));
    if (skipped > 0)
      warn(fmt::format("left out {} bad obstacle{}: {}", skipped, skipped == 1 ? "" : "s", first_fault));
    if (obstacles.segments.size() == segments_before && !request.partial_layers)
      warn(fmt::format("{} holds no obstacles", source.name()));
    finish_obstacle_layer(obstacles, segments_before);
  }
  return {std::move(obstacles), std::move(arcs)};
}

std::optional<Origin> ObstacleTable::origin(FeatureId position) const {
  if (position == within_outline || position == earlier_site) return std::nullopt;
  const auto index = static_cast<std::size_t>(position);
  return Origin{fids_.at(index),
                std::prev(std::ranges::upper_bound(layers_, index, {}, &Layer::first))->name};
}

std::pair<std::vector<Polygon>, DrawnVertices> read_region(Source& source, std::string_view option,
                                                           const Request& request, const Frame& frame,
                                                           const Inputs& inputs, const Warn& warn) {
  AreaCollector area;
  const auto read = [&](Source& file) {
    ShapeReader shapes{request, frame, inputs, file, warn};
    while (std::optional<Record> record = shapes.next()) {
      check_stop();
      std::optional<Shape> shape = shapes.shape_of(*record);
      if (!shape)
        throw error_of("feature {} of {}, given to {}, {}", record->fid, file.name(), option, record->fault);
      area.add(*shape, *record);
    }
    if (const std::string loss = file.loss(); !loss.empty())
      throw error_of("part of {}, given to {}, cannot be read ({})", file.title(), option, loss);
  };
  read(source);
  for (const auto& file : source.more_files) read(*file);
  auto [polygons, drawn] = area.take();
  ProjectedSeams{inputs.crs, request.planar || frame.is_on_ground}.join_in_place(polygons);
  polygons = joined_region(std::move(polygons), drawn, frame.units());
  if (polygons.empty()) throw error_of("{}, given to {}, has no polygons", source.name(), option);
  return {std::move(polygons), std::move(drawn)};
}

std::vector<Point> read_stops(Source& source, const Request& request, const Frame& frame,
                              const Inputs& inputs, const Warn& warn) {
  if (!source.more_files.empty())
    throw error_of("--through matches several files, which have no one order: give one");
  std::vector<Point> stops;
  ShapeReader shapes{request, frame, inputs, source, warn};
  while (std::optional<Record> record = shapes.next()) {
    const std::optional<Shape> shape = shapes.shape_of(*record);
    if (!shape || shape->points.empty() || shape->points.size() < vertex_count(*shape))
      throw error_of("feature {} of {}, given to --through, {}", record->fid, source.name(),
                     shape ? "is no point" : record->fault);
    stops.insert(stops.end(), shape->points.begin(), shape->points.end());
  }
  stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
  if (stops.size() < 2) throw error_of("--through needs two different points or more");
  return stops;
}

}  // namespace sepcircle::job
