/// An OGR CRS, as a job needs it.
#pragma once

#include <ogr_spatialref.h>

#include <optional>

#include "job/crs.h"

namespace sepcircle {

std::optional<job::Crs> describe_crs(const std::optional<OGRSpatialReference>& crs);

}  // namespace sepcircle
