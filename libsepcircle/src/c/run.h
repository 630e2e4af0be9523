/// A job's run to the end, with its rows as columns.
#pragma once

#include "c/columns.h"
#include "c/setup.h"

namespace sepcircle::c {

struct Result {
  std::optional<Columns> rows;
  std::optional<Columns> details;
  std::optional<Columns> counts;
  std::vector<std::string> warnings;
  std::string summary;
  std::uint64_t layout = 0;  ///< Tells the query, and its frame, that `rows` was laid out for.
};

/// `progress` may be unset, and returns false to cancel.
void run(const Setup& setup, const std::function<bool(double)>& progress, Result& result);

bool is_on_ground(const Setup& setup);

/// `readings` is a sum of sepcircle_reading.
void list_parts(const Layer& layer, int readings, Result& result);

}  // namespace sepcircle::c
