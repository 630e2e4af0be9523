/// What differs between the releases of QGIS, from 3.22 on. Its enums moved into the class Qgis by stages.
#pragma once

#include <qgis.h>
#include <qgscoordinatereferencesystem.h>
#include <qgsfields.h>

#include <array>

namespace sepcircle::plugin {

#if _QGIS_VERSION_INT >= 33600
inline constexpr auto wkt_for_gdal = Qgis::CrsWktVariant::PreferredGdal;
#else
inline constexpr auto wkt_for_gdal = QgsCoordinateReferenceSystem::WKT_PREFERRED_GDAL;
#endif

// The types are in the order of job::FieldType.
#if _QGIS_VERSION_INT >= 33800
inline constexpr std::array field_types{QMetaType::Int, QMetaType::LongLong, QMetaType::Double,
                                        QMetaType::QString};
#else
inline constexpr std::array field_types{QVariant::Int, QVariant::LongLong, QVariant::Double,
                                        QVariant::String};
#endif

}  // namespace sepcircle::plugin
