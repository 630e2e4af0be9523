# The plugin's folder and zip. They always have the provider in Python, and the one in C++ if QGIS is found.
set(SEPCIRCLE_EMAIL "sepcircle@example.org" CACHE STRING "The publisher's address, for metadata.txt")

set(plugin ${PROJECT_BINARY_DIR}/qgis/sepcircle)
set(destination ${CMAKE_INSTALL_DATADIR}/qgis/python/plugins/sepcircle)
configure_file(sepcircle/metadata.txt.in ${plugin}/metadata.txt @ONLY)
install(FILES ${plugin}/metadata.txt DESTINATION ${destination} COMPONENT qgis)
install(TARGETS sepcircle_c DESTINATION ${destination}/lib/${core_platform} COMPONENT qgis)
set(contents ${plugin}/metadata.txt sepcircle_c)
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/sepcircle *.py *.qml *.svg)
# Files that have left the source must not stay in the zip.
file(GLOB_RECURSE stale RELATIVE ${plugin} ${plugin}/*.py ${plugin}/*.qml ${plugin}/*.svg)
list(REMOVE_ITEM stale ${files})
foreach(file IN LISTS stale)
  file(REMOVE ${plugin}/${file})
endforeach()
foreach(file IN LISTS files)
  configure_file(sepcircle/${file} ${plugin}/${file} COPYONLY)
  cmake_path(GET file PARENT_PATH folder)
  install(FILES ${plugin}/${file} DESTINATION ${destination}/${folder} COMPONENT qgis)
  list(APPEND contents ${plugin}/${file})
endforeach()

if(SEPCIRCLE_ADAPTERS)
  find_optional(qgis has_qgis)
endif()
if(has_qgis)
  add_library(sepcircle_qgis MODULE algorithm.cpp bridge.cpp provider.cpp qgis_sink.cpp qgis_source.cpp)
  target_link_libraries(sepcircle_qgis PRIVATE sepcircle_ogr optional::qgis)
  target_compile_options(sepcircle_qgis PRIVATE $<$<CONFIG:Release>:-O1>)
  target_link_options(sepcircle_qgis PRIVATE ${plugin_link_options})
  set_target_properties(sepcircle_qgis PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${plugin} BUILD_RPATH $ORIGIN)
  install(TARGETS sepcircle_qgis LIBRARY DESTINATION ${destination} COMPONENT qgis)
  list(APPEND contents sepcircle_qgis)
elseif(SEPCIRCLE_ADAPTERS)
  message(STATUS "Missing: the headers of QGIS and Qt, so the QGIS plugin has only its provider in Python "
                 "(see optional/qgis.log)")
endif()

set(zip ${PROJECT_BINARY_DIR}/sepcircle-qgis-${PROJECT_VERSION}.zip)
add_custom_command(OUTPUT ${zip}
                   COMMAND ${CMAKE_COMMAND} -DFOLDER=${plugin}/lib/${core_platform} ${bundle_arguments}
                   COMMAND ${CMAKE_COMMAND} -DPLUGIN=${plugin} -DZIP=${zip} -DSTAGE=${CMAKE_CURRENT_BINARY_DIR}/zip
                           -DLICENSE=${PROJECT_SOURCE_DIR}/LICENSE -P ${CMAKE_CURRENT_SOURCE_DIR}/make_zip.cmake
                   DEPENDS ${contents} make_zip.cmake
                   VERBATIM)
add_custom_target(sepcircle_qgis_zip ALL DEPENDS ${zip})
