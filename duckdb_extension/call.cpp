#include "call.h"

#include <fmt/ranges.h>

#include "c/option_text.h"
#include "job/request/common_options.h"
#include "proj_crs.h"
#include "shapes/wkb.h"
#include "work/errors.h"

namespace sepcircle::sql {

struct ReadLayer {
  std::shared_ptr<c::Layer> layer;
  std::string crs;
};

/// An obstacle layer with its index, and the calls that use it. Calls with no obstacles have one too.
struct SharedLayer {
  Lazy<ReadLayer> read;
  std::shared_ptr<c::Index> index = std::make_shared<c::Index>();
  mutable std::mutex mutex;
  std::map<std::string, std::shared_ptr<Lazy<Call>>> calls;

  /// Options that differ from row to row make many calls, and PROJ takes milliseconds to read a CRS for each.
  std::optional<Crs> crs_of(const std::vector<std::string>& definitions, const std::string& stated) const {
    const std::scoped_lock lock{mutex};
    if (last_read != std::tie(definitions, stated)) {
      last_crs = common_crs(definitions, stated);
      last_read = {definitions, stated};
    }
    return last_crs;
  }

  mutable std::tuple<std::vector<std::string>, std::string> last_read;
  mutable std::optional<Crs> last_crs;
};

namespace {

constexpr const char* clearance_field = "clearance";

Fingerprint key_of(const LayerArgument& given) {
  const std::optional<Fingerprint> stated = LayerValue::fingerprint_in(given.bytes);
  return stated ? *stated : fingerprint_of(fmt::format("{}{}{}", given.crs, '\0', given.bytes));
}

LayerValue value_of(const LayerArgument& given) {
  if (LayerValue::fingerprint_in(given.bytes)) return LayerValue::from_bytes(given.bytes);
  GivenShape shape;
  read_wkb(given.bytes, shape);
  job::require(shape.fault.empty(), "an argument is neither a layer from sepcircle_layer nor a geometry");
  return {std::string{given.crs}, false, {{0, std::string{given.bytes}}}};
}

ReadLayer read_layer(const LayerArgument& given) {
  const LayerValue value = value_of(given);
  const auto texts_of = [&](const auto& text_of) {
    std::vector<std::int64_t> starts{0};
    std::string bytes;
    for (const LayerValue::Feature& feature : value.features)
      starts.push_back(std::ssize(bytes += text_of(feature)));
    return c::Texts{starts.data(), value.features.size(), bytes.data()};
  };
  auto layer = std::make_shared<c::Layer>("the layer", value.features.size(),
                                          texts_of(std::mem_fn(&LayerValue::Feature::wkb)));
  for (const LayerValue::Feature& feature : value.features) layer->ids.push_back(feature.id);
  const auto clearance_of = [](const LayerValue::Feature& own) {
    return own.clearance ? fmt::to_string(*own.clearance) : "";
  };
  if (value.has_clearances) layer->fields.emplace(clearance_field, texts_of(clearance_of));
  return {std::move(layer), value.crs};
}

/// Returns the obstacles among the arguments, or null.
const LayerArgument* obstacles_in(const job::Command& command, const Arguments& arguments) {
  const std::size_t position = command.input_name() != nullptr && !command.takes_one_feature() ? 1 : 0;
  return position < arguments.layers.size() ? &arguments.layers[position] : nullptr;
}

c::Setup setup_for(const job::Command& command, const Arguments& arguments, const SharedLayer& shared) {
  c::Setup setup{command.name};
  const c::OptionText text = c::set_options(setup, std::string{arguments.options});
  job::require(setup.request.geometry != "circle", "DuckDB has no curves: leave out geometry=circle");
  job::require(!setup.request.has(job::options::threads), "DuckDB's threads do the work: use SET threads");
  job::require(text.roles.size() == arguments.regions.size(),
               "each layer after the options needs its role among them, as in (obstacles, 'within', region)");
  std::vector<std::string> definitions;
  if (command.takes_one_feature()) definitions.emplace_back(arguments.feature_crs);
  const auto add = [&](std::string_view role, const ReadLayer& read) {
    setup.add_layer(role, read.layer);
    if (read.layer->size > 0) definitions.push_back(read.crs);
    if (!read.layer->fields.empty()) setup.set_option(job::options::clearance_field.name, clearance_field);
  };
  const LayerArgument* obstacles = obstacles_in(command, arguments);
  for (const LayerArgument& given : arguments.layers) {
    if (&given == obstacles) {
      add("obstacles", shared.read.get([&] { return read_layer(given); }));
    } else {
      add("inside", read_layer(given));
    }
  }
  for (std::size_t i = 0; i < text.roles.size(); ++i) add(text.roles[i], read_layer(arguments.regions[i]));
  for (c::Setup::ObstacleLayer& layer : setup.obstacles) layer.kinship = job::Source::Kinship::by_place;
  setup.crs = shared.crs_of(definitions, text.crs);
  if (setup.crs) setup.from_degrees = setup.crs->from_degrees;
  setup.index = shared.index;
  setup.set_option(job::options::threads.name, "1");
  return setup;
}

}  // namespace

std::vector<job::Field> fields_of(const job::Command& command) {
  std::vector<job::Field> fields = command.table.fields;
  if (command.takes_one_feature())
    std::erase_if(fields, [](const job::Field& field) {
      return field.name == std::string_view{job::inside_id_field.name};
    });
  fields.push_back(job::reason_field);
  return fields;
}

Call::Call(const job::Command& command, const Arguments& arguments, const SharedLayer& obstacles)
    : setup_{setup_for(command, arguments, obstacles)} {
  const SerialScope on_this_thread;
  if (setup_.request.wants_details())
    throw error_of<job::UsageError>("{} needs a second table, which a function cannot give",
                                    command.details.value().option.name);
  if (!command.takes_one_feature()) setup_.check_layers();
  const job::Query& query = command.takes_one_feature()
                                ? query_.emplace(setup_).first()
                                : run_.emplace(setup_.request, setup_.inputs(), false, job::Hooks{}).query();
  if (command.has_one_answer && !query.gives_one_row())
    throw error_of<job::UsageError>("'{}' asks for more rows than the one that this function gives",
                                    arguments.options);
  const std::vector<job::Field>& given = query.table().fields;
  for (const job::Field& field : fields_of(command)) {
    const auto found = std::ranges::find(given, std::string_view{field.name}, &job::Field::name);
    positions.push_back(found == given.end() ? std::nullopt
                                             : std::optional<std::size_t>{found - given.begin()});
  }
  if (!run_) return;
  setup_.index->lend_to(*run_, setup_.index_inputs(query));
  for (std::vector<job::Task> batch; !(batch = run_->next_batch()).empty();) {
    for (job::Task& task : batch) std::ranges::move(task.rows, std::back_inserter(rows_));
  }
}

std::span<const job::Row> Call::rows_for(std::string_view feature, job::Task& task) const {
  if (!query_) return rows_;
  std::vector<std::string> warnings;
  task = query_->answer(feature, warnings);
  return task.rows;
}

std::shared_ptr<const Call> CallCache::call_for(const job::Command& command, const Arguments& arguments) {
  static std::mutex mutex;
  static std::map<Fingerprint, std::weak_ptr<SharedLayer>> in_use;
  const LayerArgument* obstacles = obstacles_in(command, arguments);
  // Every row may bring a geometry of its own, so only true layers are held by their bytes.
  const bool is_shared = obstacles == nullptr || LayerValue::fingerprint_in(obstacles->bytes);
  const Fingerprint layer_key = obstacles != nullptr ? key_of(*obstacles) : Fingerprint{};
  std::shared_ptr<SharedLayer> shared = held_.contains(layer_key) ? held_[layer_key] : nullptr;
  if (!shared) {
    const std::scoped_lock lock{mutex};
    if (held_.empty() || !is_shared)
      std::erase_if(in_use, [](const auto& entry) { return entry.second.expired(); });
    shared = in_use[layer_key].lock();
    if (!shared) in_use[layer_key] = shared = std::make_shared<SharedLayer>();
    if (!is_shared) held_.clear();
    held_[layer_key] = shared;
  }

  std::string key = fmt::format("{} {} {} {}", command.name, arguments.layers.size(),
                                arguments.regions.size(), arguments.options.size());
  key.append(" ").append(arguments.options);
  for (const auto* list : {&arguments.layers, &arguments.regions}) {
    for (const LayerArgument& given : *list) key += fmt::format(" {}", fmt::join(key_of(given), " "));
  }
  key.append(" ").append(arguments.feature_crs);
  std::shared_ptr<Lazy<Call>> call;
  {
    const std::scoped_lock lock{shared->mutex};
    // Each call may hold an index of its own, so there is room for the few that a CASE chooses among, and no
    // more.
    constexpr std::size_t most_calls = 16;
    if (!shared->calls.contains(key) && shared->calls.size() == most_calls) shared->calls.clear();
    call = shared->calls.try_emplace(key, std::make_shared<Lazy<Call>>()).first->second;
  }
  return {call, &call->get([&] { return Call{command, arguments, *shared}; })};
}

}  // namespace sepcircle::sql
