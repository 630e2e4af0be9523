find_path(QGIS_INCLUDE_DIR qgsprocessingprovider.h PATH_SUFFIXES qgis)
find_library(QGIS_CORE_LIBRARY qgis_core)
if(QGIS_INCLUDE_DIR)
  # QGIS 4 is built on Qt 6, and QGIS 3 on Qt 5.
  file(STRINGS ${QGIS_INCLUDE_DIR}/qgsconfig.h is_qgis_3 REGEX "define _QGIS_VERSION_INT +3[0-8]")
  set(qt Qt6)
  if(is_qgis_3)
    set(qt Qt5)
  endif()
  find_package(${qt} QUIET COMPONENTS Core Gui Widgets Xml)
endif()
if(NOT QGIS_INCLUDE_DIR OR NOT QGIS_CORE_LIBRARY OR NOT ${qt}_FOUND)
  message(STATUS "Missing: the headers of QGIS and Qt, so the QGIS plugin is left out")
  return()
endif()

set(plugin ${PROJECT_BINARY_DIR}/qgis/sepcircle)
configure_file(sepcircle/metadata.txt.in ${plugin}/metadata.txt @ONLY)
configure_file(sepcircle/__init__.py ${plugin}/__init__.py COPYONLY)
configure_file(sepcircle/icon.svg ${plugin}/icon.svg COPYONLY)

add_library(sepcircle_qgis MODULE algorithm.cpp identity.cpp provider.cpp qgis_sink.cpp qgis_source.cpp)
target_include_directories(sepcircle_qgis SYSTEM PRIVATE ${QGIS_INCLUDE_DIR})
target_link_libraries(sepcircle_qgis PRIVATE sepcircle_ogr ${QGIS_CORE_LIBRARY} ${qt}::Core ${qt}::Gui ${qt}::Widgets ${qt}::Xml)
target_compile_options(sepcircle_qgis PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_options(sepcircle_qgis PRIVATE LINKER:--exclude-libs,ALL LINKER:-z,nodelete)
set_target_properties(sepcircle_qgis PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${plugin} BUILD_RPATH $ORIGIN)

set(zip ${PROJECT_BINARY_DIR}/sepcircle-qgis-${PROJECT_VERSION}.zip)
add_custom_command(OUTPUT ${zip}
                   COMMAND ${CMAKE_COMMAND} -DPLUGIN=${plugin} -DZIP=${zip} -DSTAGE=${CMAKE_CURRENT_BINARY_DIR}/zip
                           -DLICENSE=${PROJECT_SOURCE_DIR}/LICENSE -P ${CMAKE_CURRENT_SOURCE_DIR}/make_zip.cmake
                   DEPENDS sepcircle_qgis ${plugin}/__init__.py ${plugin}/metadata.txt ${plugin}/icon.svg make_zip.cmake
                   VERBATIM)
add_custom_target(sepcircle_qgis_zip ALL DEPENDS ${zip})

set(destination ${CMAKE_INSTALL_DATADIR}/qgis/python/plugins/sepcircle)
install(TARGETS sepcircle_qgis LIBRARY DESTINATION ${destination} COMPONENT qgis)
install(FILES ${plugin}/metadata.txt sepcircle/__init__.py sepcircle/icon.svg DESTINATION ${destination} COMPONENT qgis)
