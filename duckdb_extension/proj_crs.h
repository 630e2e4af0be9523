/// A column's CRS, as PROJ reads it.
#pragma once

#include <optional>

#include "maps/crs.h"

namespace sepcircle::sql {

/// Returns the one CRS that some definitions mean. An empty one is none, and `stated` makes up for that.
/// Throws std::invalid_argument if they differ, or if PROJ does not know one.
std::optional<Crs> common_crs(std::span<const std::string> definitions, const std::string& stated);

}  // namespace sepcircle::sql
