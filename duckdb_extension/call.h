/// A command with all its arguments but the feature, and the cache that lets rows and threads share it.
#pragma once

#include "c/query.h"
#include "job/run/run.h"
#include "layer_value.h"

namespace sepcircle::sql {

/// Returns the fields of a function's struct, but for the geometry. Options cannot change a type, so it has
/// them all.
std::vector<job::Field> fields_of(const job::Command& command);

/// The bytes of a layer, or the WKB of a geometry that stands for a layer of one feature.
struct LayerArgument {
  std::string_view bytes;
  std::string_view crs;  ///< The column's.
};

struct Arguments {
  std::string_view feature_crs;
  std::vector<LayerArgument> layers;  ///< The layers before the options.
  std::string_view options;
  std::vector<LayerArgument> regions;  ///< The layers after them.
};

struct SharedLayer;

class Call {
 public:
  Call(const job::Command& command, const Arguments& arguments, const SharedLayer& obstacles);

  /// Returns the rows, which may be kept in `task`. A command on whole layers ignores the feature.
  std::span<const job::Row> rows_for(std::string_view feature, job::Task& task) const;

  std::vector<std::optional<std::size_t>> positions;  ///< For each of `fields_of`, where the rows have it.

 private:
  const c::Setup setup_;
  std::optional<c::Query> query_;
  std::optional<job::Run> run_;  // The text in its rows belongs to it.
  std::vector<job::Row> rows_;
};

/// What one of DuckDB's threads holds while it evaluates one expression. A layer and its index live for as
/// long as any thread holds them.
class CallCache {
 public:
  std::shared_ptr<const Call> call_for(const job::Command& command, const Arguments& arguments);

 private:
  std::map<Fingerprint, std::shared_ptr<SharedLayer>> held_;
};

}  // namespace sepcircle::sql
