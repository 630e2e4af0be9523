/// What the driver can learn of the program that has opened it.
///
/// GDAL refuses to replace its source, but takes the source to be "SEPCIRCLE:largest". It does not tell a
/// driver where its rows go, so this reads the command line of the process.
#pragma once

#include <span>

#include "adapters/provenance.h"

namespace sepcircle::tool {

/// `layer` is the name of the driver's layer. Throws std::runtime_error.
void refuse_overwriting_by_ogr2ogr(std::span<const Provenance> inputs, const std::string& layer);

/// Returns false only for ogrinfo, and for an ogr2ogr whose destination cannot hold an input.
bool host_may_change(std::span<const Provenance> inputs);

}  // namespace sepcircle::tool
