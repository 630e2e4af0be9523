/// Degrees that have their sign elsewhere: in a column of letters, or in the header.
#pragma once

#include "input/spreadsheet.h"

namespace sepcircle::tool {

/// Sets the sheet's hemispheres. Throws std::runtime_error if they are ambiguous.
void find_hemispheres(Spreadsheet& sheet);

/// Gives the row's point its signs, or sets `fault`.
void apply_hemispheres(const Spreadsheet& sheet, const Cells& row, OGRPoint& point, std::string& fault);

}  // namespace sepcircle::tool
