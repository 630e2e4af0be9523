#include "c/run.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "api/curve.h"
#include "job/areas.h"
#include "job/common_options.h"
#include "job/job.h"
#include "job/map_scale.h"
#include "job/parallels.h"
#include "work/errors.h"
#include "work/stop.h"
#include "work/ticker.h"

namespace sepcircle::c {
namespace {

using job::require;
using job::UsageError;

void check_layers(const Setup& setup) {
  const job::Request& request = setup.request;
  const job::Command& command = *request.command;
  if (command.input_name() != nullptr && !setup.inside)
    throw error_of<UsageError>("{} needs an inside layer", command.name);
  if (command.needs_obstacles() && setup.obstacles.empty())
    throw error_of<UsageError>("{} needs an obstacle layer", command.name);
  for (const std::string& field : {request.group_by, request.priority}) {
    if (!field.empty() && !setup.inside->fields.contains(field))
      throw error_of<UsageError>("{} has no field {}", setup.inside->name, field);
  }
  const auto has_clearances = [&](const auto& given) {
    return given.layer->fields.contains(request.clearance_field);
  };
  if (!request.clearance_field.empty() && std::ranges::none_of(setup.obstacles, has_clearances))
    throw error_of<UsageError>("no obstacle layer has the field {}", request.clearance_field);
}

job::Inputs inputs_of(const Setup& setup) {
  job::Inputs inputs;
  if (setup.inside) inputs.inside = source_of(*setup.inside, setup.request.group_by, setup.request.priority);
  for (const auto& [layer, kinship, clearance] : setup.obstacles) {
    job::Source& source = *inputs.obstacles.emplace_back(source_of(*layer, setup.request.clearance_field));
    source.kinship = kinship;
    source.clearance = clearance;
  }
  if (setup.within) inputs.within = source_of(*setup.within, "");
  if (setup.center_within) inputs.center_within = source_of(*setup.center_within, "");
  inputs.crs = setup.crs;
  if (inputs.crs) inputs.crs->from_degrees = setup.from_degrees;
  inputs.output_crs = setup.output_crs;
  return inputs;
}

/// Returns, as text, all that an index depends on.
std::string index_inputs(const Setup& setup, const job::Job& job) {
  std::string text = fmt::format("{} {}", setup.within ? setup.within->serial : 0, job.index_settings());
  for (const auto& obstacles : setup.obstacles) text += fmt::format(" {}", obstacles.layer->serial);
  return text;
}

void share_index(const Setup& setup, job::Job& job) {
  // Swapping the roles adds to the table of obstacles.
  if (setup.obstacles.empty() || setup.request.both) return;
  auto& cache = setup.obstacles.front().layer->cache;
  const auto lock = lock_or_stop(cache.mutex);
  const std::string inputs = index_inputs(setup, job);
  if (cache.inputs != inputs) cache.obstacles.reset();
  cache.obstacles = job.prepare(cache.obstacles);
  cache.inputs = inputs;
}

void count_statuses(const job::Job& job, Result& result) {
  using enum job::FieldType;
  Columns& counts = result.counts.emplace(
      job::Table{"counts", {{"status", text}, {"count", big_integer}}, job::GeometryType::any});
  for (const Status status : job::statuses)
    counts.add({{to_string(status), static_cast<std::int64_t>(job.count(status))}});
  counts.finish();
}

job::Value position_in(const std::any& attributes) {
  const auto* position = std::any_cast<std::size_t>(&attributes);
  return position != nullptr ? job::Value{static_cast<std::int64_t>(*position)} : job::Value{};
}

void collect(job::Job& job, Result& result) {
  constexpr job::Field position{"position", job::FieldType::big_integer};
  job::Table table = job.table();
  table.fields.insert(table.fields.end(), {position, {"blocker_layer", job::FieldType::text}});
  Columns& rows = result.rows.emplace(table, job.row_count().value_or(0));
  std::optional<job::Table> details = job.details();
  if (details && details->lists_features) details->fields.push_back(position);
  if (details) result.details.emplace(*details);
  for (std::vector<job::Task> batch; !(batch = job.next_batch()).empty();) {
    for (const job::Task& task : batch) {
      for (const job::Row& row : task.rows) {
        check_stop();
        rows.add(row, {position_in(task.attributes),
                       task.blocker ? job::Value{task.blocker->layer} : job::Value{}});
        job.note_row_written(task);
      }
      for (const job::Row& row : task.details)
        details->lists_features ? result.details->add(row, {position_in(row.attributes)})
                                : result.details->add(row);
    }
  }
  rows.finish();
  if (result.details) result.details->finish();
}

/// Returns null for an option that says how OGR reads or writes.
const job::Option* find_option(std::string_view name) {
  using enum job::Option::Scope;
  const auto found = std::ranges::find(job::every_option(), name, &job::Option::name);
  return found == job::every_option().end() || found->scope == reading || found->scope == writing ? nullptr
                                                                                                  : &*found;
}

}  // namespace

Setup::Setup(std::string_view command) : request{job::find_command(command)} {
  if (request.command == nullptr) throw error_of<UsageError>("there is no command '{}'", command);
}

void Setup::set_option(std::string_view name, const std::string& value) {
  const job::Option* option = find_option(name);
  if (option == nullptr) throw error_of<UsageError>("there is no option '{}'", name);
  if (option->type == job::Option::Type::region)
    throw error_of<UsageError>("{} is a role: add a layer", name);
  require(option->type != job::Option::Type::crs, "output-crs needs sepcircle_job_set_output_crs");
  require(option->type != job::Option::Type::inside_fields,
          "a job copies no fields: take them by the column position");
  request.set(*option, value);
}

void Setup::add_layer(std::string_view role, const std::shared_ptr<Layer>& layer) {
  const job::Command& command = *request.command;
  using enum job::Source::Kinship;
  ObstacleLayer given{layer};
  if (const std::size_t at = role.find("|clearance="); at != std::string_view::npos) {
    given.clearance = role.substr(role.find('=', at) + 1);
    role = role.substr(0, at);
  }
  given.kinship = role == "own-obstacles" ? by_id : role == "other-obstacles" ? none : unknown;
  const bool is_obstacle = role == "obstacles" || given.kinship != unknown;
  require(is_obstacle || !given.clearance, fmt::format("the role '{}' takes no clearance", role));
  const job::Option* region = role == "within" || role == "center-within" ? find_option(role) : nullptr;
  if (role == "inside" && command.input_name() != nullptr) {
    inside = layer;
  } else if (is_obstacle && command.takes_obstacles()) {
    obstacles.push_back(given);
  } else if (region != nullptr && command.takes(*region)) {
    (role == "within" ? within : center_within) = layer;
  } else {
    throw error_of<UsageError>("{} has no role '{}'", command.name, role);
  }
  layer->is_in_use = true;
}

void run(const Setup& setup, const std::function<bool(double)>& progress, Result& result) {
  check_layers(setup);
  if (progress && !progress(0)) throw Cancelled{};
  {
    std::stop_source cancellation;
    const std::stop_token stop = cancellation.get_token();
    const StopScope scope{stop};
    const auto warn = [&](const std::string& message) { result.warnings.push_back(message); };
    job::Job job{setup.request, inputs_of(setup), setup.request.geometry == "circle", {warn, {}, stop}};
    std::optional<Ticker> ticker;
    if (progress) {
      ticker.emplace([&] {
        if (!progress(job.progress().value_or(0))) cancellation.request_stop();
      });
    }
    share_index(setup, job);
    collect(job, result);
    count_statuses(job, result);
    result.summary = job.summary();
  }
  if (progress && !progress(1)) throw Cancelled{};
}

bool is_on_ground(const Setup& setup) {
  job::Inputs inputs = inputs_of(setup);
  return job::is_on_ground(setup.request, inputs);
}

void list_parts(const Layer& layer, int readings, Result& result) {
  Columns& parts = result.rows.emplace(
      job::Table{"parts", {{"position", job::FieldType::big_integer}}, job::GeometryType::any});
  const std::unique_ptr<job::Source> source = source_of(layer, "");
  const std::optional<job::Carrier> carrier = job::Carrier::of(*source, layer.target_crs, false);
  for (std::int64_t position = 0; std::optional<job::Record> record = source->next(); ++position) {
    job::Carrier::prepare(*record, *source);
    if (carrier) carrier->carry({&*record, 1});
    if (!record->fault.empty()) continue;
    if ((readings & SEPCIRCLE_AS_DEGREES) != 0) job::follow_parallels(record->shape);
    if ((readings & SEPCIRCLE_AS_AREAS) != 0) job::close_lines(record->shape, record->drawn_curves);
    const auto add = [&](const auto& part) { parts.add({{position}, part}); };
    std::ranges::for_each(record->shape.points, add);
    std::ranges::for_each(record->shape.lines, add);
    std::ranges::for_each(record->shape.polygons, add);
  }
  parts.finish();
}

}  // namespace sepcircle::c
