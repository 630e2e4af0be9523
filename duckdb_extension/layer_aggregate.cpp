/// The aggregate sepcircle_layer. Its state points to a LayerValue, or is null until it has a feature.
#include <utility>

#include "functions.h"
#include "layer_value.h"

namespace sepcircle::sql {
namespace {

LayerValue*& pointer_in(duckdb_aggregate_state state) { return *reinterpret_cast<LayerValue**>(state); }

LayerValue& layer_in(duckdb_aggregate_state state, const std::string& crs, bool has_clearances) {
  if (pointer_in(state) == nullptr) pointer_in(state) = new LayerValue{crs, has_clearances};
  return *pointer_in(state);
}

void report(duckdb_function_info info, const std::exception& error) {
  duckdb_aggregate_function_set_error(info, (std::string{"sepcircle_layer: "} + error.what()).c_str());
}

void update(duckdb_function_info info, duckdb_data_chunk input, duckdb_aggregate_state* states) try {
  const Column geometries{input, 0};
  const Column ids{input, 1};
  const auto clearances =
      duckdb_data_chunk_get_column_count(input) > 2 ? std::optional{Column{input, 2}} : std::nullopt;
  for (idx_t row = 0; row < duckdb_data_chunk_get_size(input); ++row) {
    job::require(geometries.has_bytes() || geometries.is_null(row),
                 "its first argument must be a GEOMETRY, or WKB");
    job::require(!ids.is_null(row), "an id is null");
    layer_in(states[row], geometries.crs, clearances.has_value())
        .features.push_back(
            {ids.at<std::int64_t>(row), std::string{geometries.is_null(row) ? "" : geometries.bytes(row)},
             clearances && !clearances->is_null(row) ? std::optional{clearances->at<double>(row)}
                                                     : std::nullopt});
  }
} catch (const std::exception& error) {
  report(info, error);
}

/// A window uses a source again, so its features are copied.
void combine(duckdb_function_info info, duckdb_aggregate_state* sources, duckdb_aggregate_state* targets,
             idx_t count) try {
  for (idx_t i = 0; i < count; ++i) {
    if (const LayerValue* source = pointer_in(sources[i]))
      std::ranges::copy(
          source->features,
          std::back_inserter(layer_in(targets[i], source->crs, source->has_clearances).features));
  }
} catch (const std::exception& error) {
  report(info, error);
}

void finalize(duckdb_function_info info, duckdb_aggregate_state* states, duckdb_vector result, idx_t count,
              idx_t offset) try {
  for (idx_t i = 0; i < count; ++i) set_bytes(result, offset + i, layer_in(states[i], {}, false).bytes());
} catch (const std::exception& error) {
  report(info, error);
}

void destroy(duckdb_aggregate_state* states, idx_t count) {
  for (idx_t i = 0; i < count; ++i) delete std::exchange(pointer_in(states[i]), nullptr);
}

}  // namespace

bool register_layer_aggregate(duckdb_connection connection) {
  constexpr const char* name = "sepcircle_layer";
  duckdb_aggregate_function_set both = duckdb_create_aggregate_function_set(name);
  for (const bool has_clearances : {false, true}) {
    duckdb_aggregate_function function = duckdb_create_aggregate_function();
    duckdb_aggregate_function_set_name(function, name);
    duckdb_aggregate_function_add_parameter(function, type_of(DUCKDB_TYPE_ANY).get());
    duckdb_aggregate_function_add_parameter(function, type_of(DUCKDB_TYPE_BIGINT).get());
    if (has_clearances) duckdb_aggregate_function_add_parameter(function, type_of(DUCKDB_TYPE_DOUBLE).get());
    duckdb_aggregate_function_set_return_type(function, type_of(DUCKDB_TYPE_BLOB).get());
    duckdb_aggregate_function_set_special_handling(function);
    duckdb_aggregate_function_set_functions(
        function, [](duckdb_function_info) -> idx_t { return sizeof(void*); },
        [](duckdb_function_info, duckdb_aggregate_state state) { pointer_in(state) = nullptr; }, update,
        combine, finalize);
    duckdb_aggregate_function_set_destructor(function, destroy);
    duckdb_add_aggregate_function_to_set(both, function);
    duckdb_destroy_aggregate_function(&function);
  }
  const bool is_taken = duckdb_register_aggregate_function_set(connection, both) == DuckDBSuccess;
  duckdb_destroy_aggregate_function_set(&both);
  return is_taken;
}

}  // namespace sepcircle::sql
