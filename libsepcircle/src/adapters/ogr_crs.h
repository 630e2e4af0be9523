/// An OGR CRS, as a job needs it.
#pragma once

#include <ogr_spatialref.h>

#include <optional>

#include "maps/crs.h"

namespace sepcircle {

/// Returns nothing if it is null, empty or a placeholder.
std::optional<Crs> describe_crs(const OGRSpatialReference* crs);

/// Returns an empty function if PROJ knows no way.
Transform transform_between(const OGRSpatialReference& from, const OGRSpatialReference& to);

/// Returns whether PROJ's only way between the two ignores that their datums differ, by up to hundreds of
/// metres.
bool is_datum_shift_guessed(OGRSpatialReference from, OGRSpatialReference to);

}  // namespace sepcircle
