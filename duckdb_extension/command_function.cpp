/// The scalar function of a command.
#include "call.h"
#include "functions.h"
#include "shapes/wkb.h"
#include "work/errors.h"

namespace sepcircle::sql {
namespace {

Type result_type_of(const job::Command& command) {
  constexpr std::array ids{DUCKDB_TYPE_INTEGER, DUCKDB_TYPE_BIGINT, DUCKDB_TYPE_DOUBLE, DUCKDB_TYPE_VARCHAR};
  std::vector<Type> owned;
  std::vector<duckdb_logical_type> types;
  std::vector<const char*> names;
  const auto add = [&](const char* name, duckdb_type id) {
    names.push_back(name);
    types.push_back(owned.emplace_back(type_of(id)).get());
  };
  for (const job::Field& field : fields_of(command))
    add(field.name, ids.at(static_cast<std::size_t>(field.type)));
  add("geometry", DUCKDB_TYPE_GEOMETRY);
  Type row{duckdb_create_struct_type(types.data(), names.data(), types.size())};
  return command.has_one_answer ? std::move(row) : Type{duckdb_create_list_type(row.get())};
}

/// Writes rows to a vector of structs, or of lists of them.
class RowWriter {
 public:
  RowWriter(const job::Command& command, duckdb_vector output)
      : fields_{fields_of(command)}, output_{output}, is_list_{!command.has_one_answer} {}

  void write_null(idx_t at) {
    set_null(output_, at);
    for (idx_t i = 0; !is_list_ && i <= fields_.size(); ++i)
      set_null(duckdb_struct_vector_get_child(output_, i), at);
  }

  void write(idx_t at, const Call& call, std::span<const job::Row> rows) {
    if (!is_list_) return rows.empty() ? write_null(at) : write_struct(output_, at, call, rows.front());
    idx_t end = duckdb_list_vector_get_size(output_);
    set(output_, at, duckdb_list_entry{end, rows.size()});
    if (duckdb_list_vector_reserve(output_, end + rows.size()) != DuckDBSuccess) throw std::bad_alloc{};
    duckdb_list_vector_set_size(output_, end + rows.size());
    for (const job::Row& row : rows) write_struct(duckdb_list_vector_get_child(output_), end++, call, row);
  }

 private:
  template <class Plain>
  static void set(duckdb_vector vector, idx_t at, Plain value) {
    static_cast<Plain*>(duckdb_vector_get_data(vector))[at] = value;
  }

  void write_struct(duckdb_vector structs, idx_t at, const Call& call, const job::Row& row) {
    for (idx_t i = 0; i < fields_.size(); ++i) {
      duckdb_vector column = duckdb_struct_vector_get_child(structs, i);
      const std::optional<std::size_t>& position = call.positions[i];
      const job::Value value = position ? row.values[*position] : job::Value{};
      if (const auto* real = std::get_if<double>(&value)) {
        set(column, at, *real);
      } else if (const auto* whole = std::get_if<std::int64_t>(&value)) {
        fields_[i].type == job::FieldType::integer ? set(column, at, static_cast<std::int32_t>(*whole))
                                                   : set(column, at, *whole);
      } else if (const auto* text = std::get_if<std::string_view>(&value)) {
        set_bytes(column, at, *text);
      } else {
        set_null(column, at);
      }
    }
    duckdb_vector column = duckdb_struct_vector_get_child(structs, fields_.size());
    if (!row.geometry) return set_null(column, at);
    wkb_.clear();
    append_wkb(*row.geometry, wkb_);
    set_bytes(column, at, wkb_);
  }

  std::vector<job::Field> fields_;
  duckdb_vector output_;
  bool is_list_;
  std::string wkb_;
};

std::string usage_of(const job::Command& command) {
  const std::string first = command.takes_one_feature()       ? "geometry"
                            : command.input_name() != nullptr ? "features"
                                                              : "obstacles";
  const char* second = first == "obstacles" || !command.takes_obstacles() ? ""
                       : command.needs_obstacles()                        ? ", obstacles"
                                                                          : " [, obstacles]";
  return fmt::format(
      "its arguments are ({}{} [, 'options']), where a layer comes from sepcircle_layer, and WKT needs "
      "::GEOMETRY",
      first, second);
}

Arguments arguments_at(const job::Command& command, std::span<const Column> columns, idx_t row) {
  Arguments arguments;
  bool has_options = false;
  job::require(columns.front().has_bytes(), usage_of(command));
  if (command.takes_one_feature()) arguments.feature_crs = columns.front().crs;
  for (const Column& column : columns.subspan(command.takes_one_feature() ? 1 : 0)) {
    if (column.has_bytes()) {
      (has_options ? arguments.regions : arguments.layers).push_back({column.bytes(row), column.crs});
    } else {
      job::require(column.type == DUCKDB_TYPE_VARCHAR && !std::exchange(has_options, true),
                   usage_of(command));
      arguments.options = column.bytes(row);
    }
  }
  const std::size_t inputs = arguments.layers.size() + (command.takes_one_feature() ? 1 : 0) -
                             (command.input_name() != nullptr ? 1 : 0);
  job::require(inputs >= (command.needs_obstacles() ? 1 : 0) && inputs <= (command.takes_obstacles() ? 1 : 0),
               usage_of(command));
  return arguments;
}

void solve_chunk(const job::Command& command, CallCache& cache, duckdb_data_chunk input,
                 duckdb_vector output) {
  std::vector<Column> columns;
  for (idx_t i = 0; i < duckdb_data_chunk_get_column_count(input); ++i) columns.emplace_back(input, i);
  job::require(!columns.empty(), usage_of(command));
  const auto shared = std::span{columns}.subspan(command.takes_one_feature() ? 1 : 0);
  RowWriter writer{command, output};
  std::shared_ptr<const Call> call;
  job::Task task;
  for (idx_t row = 0, last = 0; row < duckdb_data_chunk_get_size(input); ++row) {
    if (std::ranges::any_of(columns, [&](const Column& column) { return column.is_null(row); })) {
      writer.write_null(row);
      continue;
    }
    const bool has_layer_first =
        columns.front().has_bytes() && LayerValue::fingerprint_in(columns.front().bytes(row));
    if (has_layer_first && command.takes_one_feature()) throw job::UsageError{usage_of(command)};
    // The rows of a constant point to the same bytes, so a large layer is never compared.
    const auto is_as_before = [&](const Column& column) {
      const auto [now, before] = std::pair{column.bytes(row), column.bytes(last)};
      return now.size() == before.size() &&
             (now.data() == before.data() || (!LayerValue::fingerprint_in(now) && now == before));
    };
    if (!call || !std::ranges::all_of(shared, is_as_before))
      call = cache.call_for(command, arguments_at(command, columns, row));
    last = row;
    writer.write(row, *call, call->rows_for(columns.front().bytes(row), task));
  }
}

/// The core's messages name the command's flags.
std::string in_sql_words(std::string message) {
  for (const auto& [flag, word] :
       {std::pair{"--inside-crs", "crs="}, {"--obstacle-crs", "crs="}, {" --", " "}, {"'--", "'"}}) {
    for (std::size_t at = 0; (at = message.find(flag, at)) != std::string::npos;)
      message.replace(at, std::string_view{flag}.size(), word);
  }
  return message;
}

void evaluate(duckdb_function_info info, duckdb_data_chunk input, duckdb_vector output) {
  const auto& command = *static_cast<const job::Command*>(duckdb_scalar_function_get_extra_info(info));
  try {
    solve_chunk(command, *static_cast<CallCache*>(duckdb_scalar_function_get_state(info)), input, output);
  } catch (const std::exception& error) {
    duckdb_scalar_function_set_error(
        info, in_sql_words(fmt::format("sepcircle_{}: {}", command.name, error.what())).c_str());
  }
}

void make_cache(duckdb_init_info info) {
  duckdb_scalar_function_init_set_state(info, new CallCache,
                                        [](void* cache) { delete static_cast<CallCache*>(cache); });
}

}  // namespace

/// The arguments are of any type, as a cast to GEOMETRY would drop the column's CRS.
bool register_command(duckdb_connection connection, const job::Command& command) {
  duckdb_scalar_function function = duckdb_create_scalar_function();
  duckdb_scalar_function_set_name(function, fmt::format("sepcircle_{}", command.name).c_str());
  duckdb_scalar_function_set_varargs(function, type_of(DUCKDB_TYPE_ANY).get());
  duckdb_scalar_function_set_return_type(function, result_type_of(command).get());
  duckdb_scalar_function_set_special_handling(
      function);  // Without this a null constant gives a null that is no struct.
  duckdb_scalar_function_set_extra_info(function, const_cast<job::Command*>(&command), nullptr);
  duckdb_scalar_function_set_init(function, make_cache);
  duckdb_scalar_function_set_function(function, evaluate);
  const bool is_taken = duckdb_register_scalar_function(connection, function) == DuckDBSuccess;
  duckdb_destroy_scalar_function(&function);
  return is_taken;
}

}  // namespace sepcircle::sql
