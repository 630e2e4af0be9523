/// An OGR CRS, as a job needs it.
#pragma once

#include <ogr_spatialref.h>

#include <optional>

#include "job/crs.h"

namespace sepcircle {

/// Returns nothing if it is null, empty or a placeholder.
std::optional<job::Crs> describe_crs(const OGRSpatialReference* crs);

}  // namespace sepcircle
