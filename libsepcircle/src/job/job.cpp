#include "job/job.h"

#include <fmt/ranges.h>

#include "api/surface.h"
#include "geometry/packed_tree.h"
#include "job/common_options.h"
#include "job/map_scale.h"
#include "job/reason.h"
#include "work/errors.h"
#include "work/progress.h"
#include "work/stop.h"

namespace sepcircle::job {
namespace {

Request validated(Request request) {
  validate(request);
  return request;
}

Frame frame_for(const Request& request, Inputs& inputs, const std::stop_token& stop) {
  const StopScope scope{stop};
  choose_compared_attributes(inputs);
  return {request, inputs.crs, is_on_ground(request, inputs)};
}

Hooks warning_once(Hooks hooks) {
  hooks.warn = each_once(std::move(hooks.warn));
  return hooks;
}

/// Returns the command's main table, with the fields and the type of geometry that this run writes.
Table table_for(const Request& request, const Frame& frame, const Inputs& inputs, bool output_has_curves) {
  Table table = request.command->table;
  std::erase_if(table.fields, [&](const Field& field) {
    return field.only_with != nullptr && !(request.*field.only_with);
  });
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
  check(inputs.center_within, false, "it only holds the centres");
  for (const auto& source : inputs.obstacles) {
    check(source, command.takes(options::clearance), takes_none);
    check(source, !request.both, "--both would swap its role, so use --clearance");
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

}  // namespace

void Context::work_on(Task& task, const std::function<void()>& work) const try {
  const ProgressScope scope{ProgressShare{&progress, std::exchange(task.solving_share, 0)}};
  work();
} catch (const Cancelled&) {
  throw;
} catch (const std::runtime_error& error) {
  throw failure_of(task, inside_layer, error);
} catch (const std::length_error& error) {
  throw failure_of(task, inside_layer, error);
}

Job::Job(Request request, Inputs inputs, bool output_has_curves, Hooks hooks)
    : request_{validated(std::move(request))},
      inputs_{std::move(inputs)},
      hooks_{warning_once(std::move(hooks))},
      frame_{frame_for(request_, inputs_, hooks_.stop)},
      workers_{static_cast<unsigned>(request_.get<int>(options::threads).value_or(0))},
      context_{request_,
               frame_,
               inputs_,
               hooks_.warn,
               workers_,
               progress_,
               table_for(request_, frame_, inputs_, output_has_curves)},
      table_{context_.table},
      advice_{request_, inputs_, hooks_.warn},
      size_{inputs_.inside ? inputs_.inside->size() : std::nullopt},
      stop_relay_{hooks_.stop, [this] { stop_.request_stop(); }} {
  frame_.convert_units(request_);
  check_layer_clearances(request_, inputs_);
  context_.edge_clearance = edge_clearance_for(request_, frame_, inputs_);
  if (request_.wants_details()) details_ = request_.command->details->table;
  if (inputs_.output_crs || frame_.is_on_ground) {
    reprojection_.emplace(request_, inputs_, frame_, table_);
    table_.geometry_type = reprojection_->type_for(table_.geometry_type);
  }
  solver_ = request_.command->make_solver(context_);
}

Job::~Job() noexcept {
  stop_.request_stop();
  try {
    workers_.finish();
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): nobody is left to want the batch.
  }
}

void Job::read_obstacles() {
  auto [obstacles, arcs] = context_.obstacles->origins.read(request_, frame_, inputs_, hooks_.warn,
                                                            hooks_.obstacle, arc_obstacles());
  if (inputs_.within) {
    obstacles.within = read_region(*inputs_.within, "--within", request_, frame_, inputs_, hooks_.warn);
    obstacles.within_clearance = context_.edge_clearance;
    if (hooks_.region) hooks_.region({.polygons = *obstacles.within});
  }
  if (request_.both)
    kept_obstacles_ = Obstacles{obstacles.segments, {}, obstacles.within, obstacles.ellipsoid};
  context_.obstacles->index = ObstacleIndex::Surface::index(std::move(obstacles), std::move(arcs));
}

std::shared_ptr<IndexedObstacles> Job::prepare(std::shared_ptr<IndexedObstacles> earlier) {
  const StopScope scope{stop_token_};
  if (inputs_.inside) context_.inside_layer = inputs_.inside->name();
  context_.obstacles = earlier ? std::move(earlier) : std::make_shared<IndexedObstacles>();
  if (!inputs_.obstacles.empty() && !context_.obstacles->index) read_obstacles();
  if (inputs_.center_within) {
    context_.center_within =
        read_region(*inputs_.center_within, "--center-within", request_, frame_, inputs_, hooks_.warn);
    if (hooks_.region) hooks_.region({.polygons = *context_.center_within});
  }
  advice_.note_obstacles(context_.obstacles->origins);
  is_prepared_ = true;
  return context_.obstacles;
}

std::string Job::index_settings() const {
  const Ellipsoid surface = frame_.ellipsoid.value_or(Ellipsoid{0, 0});
  std::string text = fmt::format(
      "{} {} {} {} {} {} {} {} {} {} {} {} {}", static_cast<int>(arc_obstacles()),
      request_.get<Distance>(options::clearance).has_value(), request_.distance(options::clearance),
      request_.has_solids(), request_.skip_invalid, request_.partial_layers, request_.planar,
      inputs_.inside != nullptr, request_.command->takes_polygons(), frame_.metres_per_unit.value_or(0),
      surface.semi_major_axis, surface.flattening, inputs_.within ? edge_clearance() : 0);
  for (const auto& source : inputs_.obstacles) {
    text += fmt::format(" {} [{}] {}", static_cast<int>(source->kinship), fmt::join(source->compared, ","),
                        source->clearance ? '=' + *source->clearance : "");
  }
  return fmt::format("{}:{}:{}", text, frame_.is_on_ground ? inputs_.crs.value().name : "",
                     request_.clearance_field);
}

std::vector<Task> Job::read_tasks() {
  // A command that reads no features has one task.
  if (!inputs_.inside) return std::vector<Task>(is_started_ ? 0 : 1, {.shape = Shape{}});
  if (!is_started_) {
    swapped_ = {.ellipsoid = frame_.ellipsoid};
    const auto keep_as_obstacle = [this](const Record& record, const Shape& shape) {
      add_obstacle(swapped_, shape,
                   {context_.obstacles->origins.add(*inputs_.inside, record.fid),
                    request_.distance(options::clearance), request_.has_solids()});
    };
    reader_.emplace(request_, frame_, inputs_, *context_.obstacles, hooks_.warn,
                    request_.both ? keep_as_obstacle : TaskReader::Watcher{},
                    has_true_arcs() ? solver_->arc_features() : ArcFeatures::drawn);
  }
  std::vector<Task> tasks = solver_->read(*reader_);
  if (request_.both && !tasks.empty()) add_swapped(tasks);
  return tasks;
}

void Job::add_swapped(std::vector<Task>& tasks) {
  swapped_.within = kept_obstacles_->within;
  swapped_.within_clearance = context_.edge_clearance;
  context_.swapped_obstacles = ObstacleIndex::from(std::move(swapped_));
  Shape ends;
  for (const Segment& segment : kept_obstacles_->segments) {
    if (!std::ranges::binary_search(tasks.front().ignored, segment.feature))
      ends.points.insert(ends.points.end(), {segment.a, segment.b});
  }
  const bool is_valid = tasks.front().shape.has_value();
  tasks.push_back({.shape = is_valid ? std::optional{std::move(ends)} : std::nullopt, .is_swapped = true});
}

void Job::launch(std::vector<Task> tasks) {
  solving_ = std::move(tasks);
  if (solving_.empty()) return advice_.finish_reading();
  for (Task& task : solving_) {
    advice_.note_read(task);
    if (task.solving_share == 0)
      task.solving_share =
          static_cast<double>(task.records) * one_of(std::max<std::size_t>(size_.value_or(1), 1));
  }
  workers_.start([this] { solve_batch(); });
}

void Job::solve_batch() {
  std::vector<Point> locations(solving_.size());
  std::ranges::transform(solving_, locations.begin(), [](const Task& task) {
    return task.shape ? first_point(*task.shape).value_or(Point{}) : Point{};
  });
  solver_->begin(solving_);
  // Features that lie close together share traced edges, so they are solved one after another.
  const std::vector<std::uint32_t> order = tour_of(locations);
  parallel_for(solving_.size(), [&](std::size_t first, std::size_t last) {
    for (; first < last; ++first) {
      check_stop();
      Task& task = solving_[order[first]];
      context_.work_on(task, [&] {
        join_group(task);
        solver_->solve(task);
      });
    }
  });
}

void Job::join_group(Task& task) const {
  if (!request_.is_grouped() || !request_.command->takes_polygons() || !task.shape) return;
  const std::optional<Distance> bridge = request_.get<Distance>(options::bridge);
  JoinedPolygons joined = frame_.joined(task.shape->polygons, bridge);
  if (joined.crack && !bridge && !frame_.metres_per_unit)
    throw error_of<std::invalid_argument>(
        "polygons of {} leave a hairline gap near {}, {}, and their unit is unknown: give --bridge a width "
        "to close such gaps, or 0 to keep them",
        context_.inside_layer, joined.crack->x, joined.crack->y);
  task.shape->polygons = std::move(joined.polygons);
}

void Job::finish(Task& task) {
  const auto is_bare = [](const Row& row) { return !row.geometry; };
  if (request_.only_solved) std::erase_if(task.rows, is_bare);
  solver_->finish(task, done_.rows);
  if (request_.only_solved) std::erase_if(task.details, is_bare);
  if (request_.explain) {
    for (Row& row : task.rows)
      row.values.push_back(is_bare(row) ? Value{reason_for(task, request_, inputs_)} : Value{});
  }
  ++done_.counts.at(static_cast<std::size_t>(task.status));
  done_.rows += std::ssize(task.rows);
  done_.rows_with_geometry +=
      task.rows.size() - static_cast<std::size_t>(std::ranges::count_if(task.rows, is_bare));
  done_.has_several_rows = done_.has_several_rows || task.rows.size() > 1;
  if (hooks_.solved) hooks_.solved(task);
}

std::vector<Task> Job::next_batch() {
  const StopScope scope{stop_token_};
  if (!is_prepared_) prepare();
  if (!is_started_) {
    launch(read_tasks());
    is_started_ = true;
  }
  std::vector<Task> following = read_tasks();
  workers_.finish();
  std::vector<Task> solved = std::move(solving_);
  launch(std::move(following));
  for (Task& task : solved) finish(task);
  if (reprojection_) reprojection_->apply(solved);
  return solved;
}

void Job::rewind() {
  workers_.finish();
  if (inputs_.inside) inputs_.inside->start_again();
  is_started_ = false;
  done_ = {};
  progress_ = 0;
  solver_ = request_.command->make_solver(context_);
}

std::optional<std::size_t> Job::row_count() const {
  return solver_->gives_one_row() && !request_.only_solved && !request_.is_grouped() ? size_ : std::nullopt;
}

std::optional<double> Job::progress() const {
  if (inputs_.inside && !size_) return std::nullopt;
  return std::min(progress_.load(), 1.0);
}

void Job::note_row_written(const Task& task) {
  if (task.writing_share > 0) progress_ += task.writing_share * one_of(task.rows.size());
}

std::string Job::summary() const {
  std::string text;
  for (const Status status : statuses) {
    if (count(status) > 0)
      text += fmt::format("{}{} {}", text.empty() ? "" : ", ", count(status), to_string(status));
  }
  if (done_.has_several_rows) text += fmt::format(" ({} {})", done_.rows_with_geometry, table().name);
  if (const std::string totals = solver_->totals(); !totals.empty()) text += ": " + totals;
  return text.empty() ? "no features" : text;
}

}  // namespace sepcircle::job
