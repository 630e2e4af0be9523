/// The sum or the note that a spreadsheet may have under its rows.
#pragma once

#include "input/spreadsheet.h"

namespace sepcircle::tool {

/// Returns whether the last row is labelled as a sum of the others, has the sums of their coordinates, or is
/// a bare label.
bool ends_in_total(const Spreadsheet& sheet);

}  // namespace sepcircle::tool
