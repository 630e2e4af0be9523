/// Keeps ogr2ogr from writing over the driver's inputs.
///
/// ogr2ogr refuses to replace its source, but takes the source to be "SEPCIRCLE:largest". GDAL does not tell
/// a driver where its rows go, so this reads the command line of the process. In any other program it does
/// nothing.
#pragma once

#include <span>

#include "adapters/provenance.h"

namespace sepcircle::tool {

/// `layer` is the name of the driver's layer. Throws std::runtime_error.
void refuse_overwriting_by_ogr2ogr(std::span<const Provenance> inputs, const std::string& layer);

}  // namespace sepcircle::tool
