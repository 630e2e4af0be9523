find_path(QGIS_INCLUDE_DIR qgsprocessingprovider.h PATH_SUFFIXES qgis)
find_library(QGIS_CORE_LIBRARY qgis_core)
find_package(Qt5 QUIET COMPONENTS Core Gui Widgets Xml)
if(NOT QGIS_INCLUDE_DIR OR NOT QGIS_CORE_LIBRARY OR NOT Qt5_FOUND)
  message(STATUS "QGIS not found: its plugin will not be built")
  return()
endif()

set(plugin ${PROJECT_BINARY_DIR}/qgis/sepcircle)
configure_file(sepcircle/metadata.txt.in ${plugin}/metadata.txt @ONLY)
configure_file(sepcircle/__init__.py ${plugin}/__init__.py COPYONLY)
configure_file(sepcircle/icon.svg ${plugin}/icon.svg COPYONLY)

add_library(sepcircle_qgis MODULE algorithm.cpp identity.cpp provider.cpp qgis_sink.cpp qgis_source.cpp)
target_include_directories(sepcircle_qgis SYSTEM PRIVATE ${QGIS_INCLUDE_DIR})
target_link_libraries(sepcircle_qgis PRIVATE sepcircle_job ${QGIS_CORE_LIBRARY} Qt5::Core Qt5::Gui Qt5::Widgets Qt5::Xml)
# Later QGIS 3 releases keep the names used here, but mark them as deprecated.
target_compile_options(sepcircle_qgis PRIVATE -Wno-deprecated-declarations $<$<CONFIG:Release>:-O1>)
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
