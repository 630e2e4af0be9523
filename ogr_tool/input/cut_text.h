/// GDAL reads some formats of text that are cut short as if they were whole, or empty.
#pragma once

#include <gdal_priv.h>

#include "input/gdal_errors.h"

namespace sepcircle::tool {

/// Throws std::runtime_error if the dataset, or a source of a VRT, is such a file. `trap` is the one under
/// which it was opened.
void refuse_cut_text(GDALDataset& dataset, const std::string& path, const ErrorTrap& trap);

}  // namespace sepcircle::tool
