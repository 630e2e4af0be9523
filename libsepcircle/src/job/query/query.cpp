#include "job/query/query.h"

#include <fmt/ranges.h>

#include <algorithm>

#include "job/query/map_scale.h"
#include "job/request/common_options.h"
#include "work/errors.h"
#include "work/progress.h"

namespace sepcircle::job {
namespace {

Request validated(Request request) {
  validate(request);
  return request;
}

Frame frame_for(const Request& request, Inputs& inputs) {
  choose_compared_attributes(inputs);
  return {request, inputs.crs, is_on_ground(request, inputs)};
}

Table with_wanted_fields(Table table, const Request& request) {
  std::erase_if(table.fields, [&](const Field& field) {
    return field.only_with != nullptr && !request.has(*field.only_with);
  });
  return table;
}

/// Returns the command's main table, with the fields and the type of geometry that this run writes.
Table table_for(const Request& request, const Frame& frame, const Inputs& inputs, bool output_has_curves) {
  Table table = with_wanted_fields(request.command->table, request);
  if (request.explain) table.fields.push_back(reason_field);
  require(request.geometry != "circle" || output_has_curves,
          "the output format has no curves: set --geometry to polygon, or write a GeoPackage");
  require(request.geometry != "circle" || !inputs.output_crs,
          "a circle is no circle in another CRS: set --geometry to polygon, or leave out --output-crs");
  using enum GeometryType;
  GeometryType& type = table.geometry_type;
  if (type == curve_polygon && request.geometry == "center") type = point;
  if (type == curve_polygon && request.geometry == "radius") type = line;
  // Other programs turn a curve into chords, which cut the feature, or cannot read it at all.
  if (type == curve_polygon && request.geometry != "circle") type = polygon;
  // In degrees, an area is cut in two at the antimeridian.
  if (type == polygon && frame.earth) type = multipolygon;
  return table;
}

/// Refuses a layer's clearance where it would do nothing.
void check_layer_clearances(const Request& request, const Inputs& inputs) {
  const Command& command = *request.command;
  const auto check = [](const std::unique_ptr<Source>& source, bool may_have_one, std::string_view cure) {
    if (source && source->clearance)
      require(may_have_one, fmt::format("{} cannot have a clearance: {}", source->title(), cure));
  };
  const std::string takes_none = fmt::format("{} takes none", command.name);
  check(inputs.inside, command.takes_polygons(),
        command.takes(options::margin) ? "give --margin" : "it is no obstacle");
  check(inputs.guide, false, "it is no obstacle");
  for (const auto& source : inputs.obstacles) {
    check(source, command.takes(options::clearance), takes_none);
  }
  require(!request.get<Distance>(options::edge_clearance) || inputs.within || command.takes_polygons(),
          "--edge-clearance needs --within");
}

double edge_clearance_for(const Request& request, const Frame& frame, const Inputs& inputs) {
  const bool takes_polygons = request.command->takes_polygons();
  const Source* source = takes_polygons ? inputs.inside.get() : inputs.within.get();
  const double usual =
      request.distance(options::edge_clearance, takes_polygons ? request.distance(options::clearance) : 0);
  return source != nullptr ? frame.clearance_of(*source).value_or(usual) : 0;
}

SearchError failure_of(const Task& task, const std::string& layer, const std::exception& cause) {
  if (layer.empty()) return SearchError{cause.what()};
  return SearchError{fmt::format("cannot solve {} of {}: {}", task.name(), layer, cause.what())};
}

std::string_view reason_for(const Task& task, const Context& context) {
  if (task.status == Status::invalid) return "the geometry cannot be read or reprojected, or is past a limit";
  if (task.status == Status::empty)
    return context.inputs.inside ? "the feature has no geometry" : "there are no obstacles";
  const auto reason = context.request.command->reason;
  const bool is_solved = task.status == Status::ok || task.status == Status::capped;
  return is_solved || reason == nullptr ? "the result has no area or length" : reason(task, context);
}

}  // namespace

std::vector<Polygon> Context::joined(std::span<const Polygon> polygons, const DrawnVertices& drawn) const {
  const std::optional<Distance> bridge = request.get<Distance>(options::bridge);
  JoinedPolygons found =
      union_of(polygons, drawn, frame.units(), bridge ? std::optional{bridge->value} : std::nullopt);
  if (found.crack && !bridge && !frame.units().metres_per_unit)
    throw error_of<std::invalid_argument>(
        "polygons of {} leave a hairline gap near {}, {}, and their unit is unknown: give --bridge a width "
        "to close such gaps, or 0 to keep them",
        inside_layer, found.crack->x, found.crack->y);
  return std::move(found.polygons);
}

void Context::work_on(Task& task, const std::function<void()>& work) const try {
  const ProgressScope scope{ProgressShare{progress, std::exchange(task.solving_share, 0)}};
  work();
} catch (const Cancelled&) {
  throw;
} catch (const std::runtime_error& error) {
  throw failure_of(task, inside_layer, error);
} catch (const std::length_error& error) {
  throw failure_of(task, inside_layer, error);
}

Query::Query(Request request, Inputs inputs, bool output_has_curves, Warn warn)
    : request_{validated(std::move(request))},
      inputs_{std::move(inputs)},
      warn_{each_once(std::move(warn))},
      frame_{frame_for(request_, inputs_)},
      context_{request_, frame_, inputs_, warn_, table_for(request_, frame_, inputs_, output_has_curves)},
      table_{context_.table} {
  frame_.convert_units(request_);
  check_layer_clearances(request_, inputs_);
  context_.edge_clearance = edge_clearance_for(request_, frame_, inputs_);
  if (request_.wants_details()) details_ = with_wanted_fields(request_.command->details->table, request_);
  if (details_ && details_->geometry_type == GeometryType::polygon && frame_.earth)
    details_->geometry_type = GeometryType::multipolygon;
  if (Reprojection::is_needed(inputs_, frame_))
    table_.geometry_type =
        reprojection_.emplace(request_, inputs_, frame_, table_).type_for(table_.geometry_type);
  if (details_ && reprojection_) details_->geometry_type = reprojection_->type_for(details_->geometry_type);
  solver_ = request_.command->make_solver(context_);
}

void Query::read_obstacles(const Watchers& watchers) {
  IndexedObstacles& indexed = *context_.obstacles;
  auto [obstacles, arcs] =
      indexed.origins.read(request_, frame_, inputs_, warn_, watchers.obstacle, arc_obstacles());
  if (inputs_.within) {
    auto [region, drawn] = read_region(*inputs_.within, "--within", request_, frame_, inputs_, warn_);
    obstacles.within = indexed.within = std::move(region);
    arcs.drawn.add(drawn);
    obstacles.within_clearance = context_.edge_clearance;
    if (watchers.region) watchers.region({.polygons = *obstacles.within});
  }
  if (request_.command->takes_shapes()) {
    indexed.barriers = std::move(obstacles);
  } else {
    indexed.index = ObstacleIndex::Surface::index(std::move(obstacles), std::move(arcs));
  }
}

std::shared_ptr<IndexedObstacles> Query::prepare(std::shared_ptr<IndexedObstacles> earlier,
                                                 const Watchers& watchers) {
  if (inputs_.inside) context_.inside_layer = inputs_.inside->name();
  context_.obstacles = earlier ? std::move(earlier) : std::make_shared<IndexedObstacles>();
  const bool is_read = context_.obstacles->index || context_.obstacles->barriers;
  if ((!inputs_.obstacles.empty() || inputs_.within) && !is_read) read_obstacles(watchers);
  const auto is_for_points = [](const Option& option) { return option.type == Option::Type::points; };
  if (inputs_.guide && std::ranges::any_of(request_.command->options, is_for_points)) {
    context_.stops = read_stops(*inputs_.guide, request_, frame_, inputs_, warn_);
  } else if (inputs_.guide) {
    context_.center_within =
        read_region(*inputs_.guide, "--center-within", request_, frame_, inputs_, warn_).first;
    if (watchers.region) watchers.region({.polygons = *context_.center_within});
  }
  return context_.obstacles;
}

std::string Query::index_settings() const {
  const Ellipsoid surface = frame_.ellipsoid.value_or(Ellipsoid{0, 0});
  std::string text =
      fmt::format("{} {} {} {} {} {} {} {} {} {} {} {} {} {}", static_cast<int>(arc_obstacles()),
                  request_.command->takes_shapes(), request_.get<Distance>(options::clearance).has_value(),
                  request_.distance(options::clearance), request_.has_solids(), request_.skip_invalid,
                  request_.partial_layers, request_.planar, inputs_.inside != nullptr,
                  request_.command->takes_polygons(), frame_.metres_per_unit.value_or(0),
                  surface.semi_major_axis, surface.flattening, inputs_.within ? edge_clearance() : 0);
  for (const auto& source : inputs_.obstacles) {
    text += fmt::format(" {} [{}] {}", static_cast<int>(source->kinship), fmt::join(source->compared, ","),
                        source->clearance ? '=' + *source->clearance : "");
  }
  return fmt::format("{}:{}:{}", text, frame_.is_on_ground ? inputs_.crs.value().name : "",
                     request_.clearance_field);
}

void Query::take_union(Task& task) const {
  if (!request_.is_grouped()) return join_parts(*task.shape, task.drawn_vertices, frame_.ellipsoid);
  task.shape->polygons = context_.joined(task.shape->polygons, task.drawn_vertices);
}

void Query::solve(Task& task) const {
  context_.work_on(task, [this, &task] {
    if (request_.command->takes_polygons() && task.shape && !task.curves) take_union(task);
    solver_->solve(task);
  });
}

void Query::drop_bare(std::vector<Row>& rows) const {
  if (request_.only_solved) std::erase_if(rows, [](const Row& row) { return !row.geometry; });
}

void Query::explain(Task& task) const {
  if (!request_.explain) return;
  for (Row& row : task.rows) row.values.push_back(row.geometry ? Value{} : Value{reason_for(task, context_)});
}

void Query::check_answers_alone() const {
  const auto refuse = [](const Option& option, const char* cause) {
    throw error_of<UsageError>("--{} {}, and this call solves one feature at a time", option.name, cause);
  };
  if (request_.command->distribution == Command::Distribution::sharing)
    throw error_of<UsageError>("{} ties features together, and this call solves one feature at a time",
                               request_.command->name);
  if (details_) refuse(request_.command->details->option, "needs a second table");
  for (const Option& option : request_.command->options) {
    if (option.links_features && inputs_.inside && request_.has(option))
      refuse(option, "ties features together");
  }
}

Task Query::answer(Record record, std::vector<std::string>& warnings) const {
  const SerialScope on_this_thread;
  Workspace& workspace = workspaces_.local();
  workspace.warnings = &warnings;
  if (inputs_.inside && !workspace.reader)
    workspace.reader.emplace(context_, arc_features(),
                             [&workspace](const std::string& text) { workspace.warnings->push_back(text); });
  if (reprojection_ && !workspace.reprojection)
    workspace.reprojection.emplace(request_, inputs_, frame_, context_.table);

  const auto read = [&](FeatureReader& reader) {
    OwnFeatures::Claims claims;
    reader.shapes.carry({&record, 1});
    Task own = reader.task_of(record, claims);
    reader.shapes.finish();
    if (!own.shape) warnings.push_back(fmt::format("the feature {}, so its status is invalid", record.fault));
    return own;
  };
  Task task = workspace.reader ? read(*workspace.reader) : Task{.shape = Shape{}};
  solve(task);
  drop_bare(task.rows);
  explain(task);
  if (workspace.reprojection) workspace.reprojection->apply({&task, 1});
  return task;
}

}  // namespace sepcircle::job
