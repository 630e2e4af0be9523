/// What differs between the releases of GDAL, from 3.6 on.
#pragma once

#include <gdal_version.h>

/// SEPCIRCLE_GDAL_CONST marks the members of datasets and layers that became const in 3.12.
#if GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 12, 0)
#define SEPCIRCLE_GDAL_CONST const
#else
#define SEPCIRCLE_GDAL_CONST
#endif

namespace sepcircle {

inline constexpr bool gdal_packs_geopackage_index = GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 8, 0);
inline constexpr const char* gdal_memory_driver =
    GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 11, 0) ? "MEM" : "Memory";

}  // namespace sepcircle
