/// DuckDB's types and vectors, through its C API.
#pragma once

#include <duckdb_extension.h>

#include <memory>
#include <string>

DUCKDB_EXTENSION_EXTERN

namespace sepcircle::sql {

struct DestroyType {
  void operator()(duckdb_logical_type type) const { duckdb_destroy_logical_type(&type); }
};
using Type = std::unique_ptr<std::remove_pointer_t<duckdb_logical_type>, DestroyType>;

inline Type type_of(duckdb_type id) { return Type{duckdb_create_logical_type(id)}; }

/// A column of a function's arguments.
class Column {
 public:
  Column(duckdb_data_chunk chunk, idx_t position) {
    duckdb_vector vector = duckdb_data_chunk_get_vector(chunk, position);
    data_ = duckdb_vector_get_data(vector);
    validity_ = duckdb_vector_get_validity(vector);
    const Type own{duckdb_vector_get_column_type(vector)};
    type = duckdb_get_type_id(own.get());
    const std::unique_ptr<char, void (*)(void*)> definition{duckdb_geometry_type_get_crs(own.get()),
                                                            duckdb_free};
    if (definition) crs = definition.get();
  }

  [[nodiscard]] bool is_null(idx_t row) const {
    return validity_ != nullptr && !duckdb_validity_row_is_valid(validity_, row);
  }
  [[nodiscard]] bool has_bytes() const { return type == DUCKDB_TYPE_GEOMETRY || type == DUCKDB_TYPE_BLOB; }

  template <class Plain>
  [[nodiscard]] Plain& at(idx_t row) const {
    return static_cast<Plain*>(data_)[row];
  }
  [[nodiscard]] std::string_view bytes(idx_t row) const {
    return {duckdb_string_t_data(&at<duckdb_string_t>(row)),
            duckdb_string_t_length(at<duckdb_string_t>(row))};
  }

  duckdb_type type;
  std::string crs;  ///< It is empty if the column has none.

 private:
  void* data_;
  std::uint64_t* validity_;
};

inline void set_null(duckdb_vector vector, idx_t row) {
  duckdb_vector_ensure_validity_writable(vector);
  duckdb_validity_set_row_invalid(duckdb_vector_get_validity(vector), row);
}

/// Throws std::length_error for more bytes than DuckDB can count.
inline void set_bytes(duckdb_vector vector, idx_t row, std::string_view bytes) {
  if (bytes.size() > UINT32_MAX) throw std::length_error{"a value would be over DuckDB's limit of 4 GB"};
  duckdb_vector_assign_string_element_len(vector, row, bytes.data(), bytes.size());
}

}  // namespace sepcircle::sql
