#include "c/setup.h"

#include <algorithm>

#include "work/errors.h"

namespace sepcircle::c {
namespace {

using job::require;
using job::UsageError;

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
  if (option->type == job::Option::Type::region || option->type == job::Option::Type::points)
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
  const job::Option* region =
      role == "within" || role == "center-within" || role == "through" ? find_option(role) : nullptr;
  if (role == "inside" && command.input_name() != nullptr) {
    inside = layer;
  } else if (is_obstacle && command.takes_obstacles()) {
    obstacles.push_back(given);
  } else if (region != nullptr && command.takes(*region)) {
    (role == "within" ? within : guide) = layer;
  } else {
    throw error_of<UsageError>("{} has no role '{}'", command.name, role);
  }
  layer->is_in_use = true;
}

void Setup::check_layers() const {
  const job::Command& command = *request.command;
  if (command.input_name() != nullptr && !inside)
    throw error_of<UsageError>("{} needs an inside layer", command.name);
  if (command.needs_obstacles() && obstacles.empty())
    throw error_of<UsageError>("{} needs an obstacle layer", command.name);
  for (const std::string& field : {request.group_by, request.priority}) {
    if (!field.empty() && !inside->fields.contains(field))
      throw error_of<UsageError>("{} has no field {}", inside->name, field);
  }
  const auto has_clearances = [&](const auto& given) {
    return given.layer->fields.contains(request.clearance_field);
  };
  if (!request.clearance_field.empty() && std::ranges::none_of(obstacles, has_clearances))
    throw error_of<UsageError>("no obstacle layer has the field {}", request.clearance_field);
}

job::Inputs Setup::inputs() const {
  job::Inputs inputs;
  if (inside) inputs.inside = source_of(*inside, request.group_by, request.priority);
  for (const auto& [layer, kinship, clearance] : obstacles) {
    job::Source& source = *inputs.obstacles.emplace_back(source_of(*layer, request.clearance_field));
    source.kinship = finds_own ? kinship : job::Source::Kinship::none;
    source.clearance = clearance;
  }
  if (within) inputs.within = source_of(*within, "");
  if (guide) inputs.guide = source_of(*guide, "");
  inputs.crs = crs;
  if (inputs.crs) inputs.crs->from_degrees = from_degrees;
  inputs.output_crs = output_crs;
  return inputs;
}

std::string Setup::index_inputs(const job::Query& query) const {
  std::string text = fmt::format("{} {}", within ? within->serial : 0, query.index_settings());
  for (const auto& given : obstacles) text += fmt::format(" {}", given.layer->serial);
  return text;
}

}  // namespace sepcircle::c
