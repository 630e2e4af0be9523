find_path(QGIS_INCLUDE_DIR qgsprocessingprovider.h PATH_SUFFIXES qgis REQUIRED NO_CACHE)
find_library(QGIS_CORE_LIBRARY qgis_core REQUIRED NO_CACHE)
# QGIS 4 is built on Qt 6, and QGIS 3 on Qt 5.
file(STRINGS ${QGIS_INCLUDE_DIR}/qgsconfig.h is_qgis_3 REGEX "define _QGIS_VERSION_INT +3[0-8]")
set(qt Qt6)
if(is_qgis_3)
  set(qt Qt5)
endif()
find_package(${qt} REQUIRED COMPONENTS Core Gui Widgets Xml)
target_include_directories(optional::qgis INTERFACE ${QGIS_INCLUDE_DIR})
target_link_libraries(optional::qgis INTERFACE ${QGIS_CORE_LIBRARY} ${qt}::Core ${qt}::Gui ${qt}::Widgets ${qt}::Xml)
set(program [[
#include <qgsapplication.h>
#include <qgsprocessingregistry.h>
int main() { return QgsApplication::processingRegistry()->providers().size(); }
]])
