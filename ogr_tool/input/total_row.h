/// The totals and averages that a spreadsheet may have among its rows.
#pragma once

#include "input/spreadsheet.h"

namespace sepcircle::tool {

struct TotalRow {
  std::size_t row = 0;
  /// A row is surely a total if it has both the label and the coordinates of one. Otherwise it has the
  /// label, and lies far from the other rows.
  bool is_sure = false;
};

/// Looks only at rows that have a position, as the others are `empty` anyway.
std::vector<TotalRow> find_totals(const Spreadsheet& sheet);

}  // namespace sepcircle::tool
