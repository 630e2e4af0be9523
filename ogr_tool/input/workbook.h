/// The sheets of an .xlsx, .xls or .ods file that have a geometry.
#pragma once

#include "input/spreadsheet.h"

namespace sepcircle::tool {

struct NamedSheet {
  std::string name;
  std::optional<Spreadsheet> sheet{};
  std::string fault{};  ///< If there is no table, this tells whoever chooses the sheet why.
};

/// Throws std::runtime_error if it cannot be read, or no sheet names a geometry.
std::vector<NamedSheet> read_workbook(const std::string& path, const job::Request& request);

}  // namespace sepcircle::tool
