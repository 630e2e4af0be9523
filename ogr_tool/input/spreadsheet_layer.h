/// Makes an OGR layer of a spreadsheet.
#pragma once

#include "input/dataset.h"
#include "input/spreadsheet.h"

namespace sepcircle::tool {

/// Adds it to the dataset. FIDs count rows from 1. A column is numeric only if every value would be written
/// back as it stands, so that "007" stays text. `projection` is the text of a .prj file, or empty.
void load_spreadsheet(const Spreadsheet& sheet, const std::string& layer_name, const std::string& projection,
                      Dataset& dataset);

}  // namespace sepcircle::tool
