# CGAL's compiler flags slow everything that sees them, so its users are compiled apart.
set(cgal_sources src/numbers/exact.cpp src/geometry/planar_map.cpp src/paper/exact_cell.cpp src/paper/cell_voronoi.cpp)
add_library(sepcircle_cgal OBJECT ${cgal_sources})
target_include_directories(sepcircle_cgal PRIVATE include src)
target_link_libraries(sepcircle_cgal PRIVATE CGAL::CGAL)
target_compile_options(sepcircle_cgal PRIVATE $<$<CONFIG:Release>:-O2>
                       $<$<CXX_COMPILER_ID:GNU>:-Wno-mismatched-new-delete>)  # A false alarm in CGAL::Mpzf.
if(CMAKE_UNITY_BUILD_BATCH_SIZE)
  # CGAL's users compile slowest, so they are built side by side.
  set_target_properties(sepcircle_cgal PROPERTIES UNITY_BUILD OFF)
endif()

if(SEPCIRCLE_SANITIZE MATCHES undefined)
  # CGAL's arrangements cast records to derived classes that add no members, which UBSan objects to.
  target_compile_options(sepcircle_cgal PRIVATE -fno-sanitize=vptr)
endif()

set(core_dependencies TBB::tbb fmt::fmt PkgConfig::GeographicLib PkgConfig::NLopt)

# The objects of some layers, which see no headers but those of the core's dependencies.
function(add_layers target)
  list(TRANSFORM ARGN REPLACE ".+" "src/\\0/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${patterns})
  list(REMOVE_ITEM sources ${cgal_sources})
  add_library(${target} OBJECT ${sources})
  target_include_directories(${target} PRIVATE include src)
  target_include_directories(${target} SYSTEM PRIVATE ${SEPCIRCLE_FAST_FLOAT_HEADERS})
  target_link_libraries(${target} PRIVATE ${core_dependencies})
endfunction()

add_layers(sepcircle_solvers numbers work geometry walk overlay paper diagram plane axis zones pack globe api)
set(tracker "whoever published this copy")
if(NOT SEPCIRCLE_REPOSITORY MATCHES "//example\\.org")
  set(tracker ${SEPCIRCLE_REPOSITORY}/issues)
endif()
set_property(SOURCE src/api/self_check.cpp PROPERTY COMPILE_DEFINITIONS "SEPCIRCLE_TRACKER=\"${tracker}\""
             "SEPCIRCLE_BUILD=\"${core_platform}, by ${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}\"")
# The tests link other builds of it in its place.
set_source_files_properties(src/numbers/rounding_check.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Boost's graphs and its sorts both claim the name boost::sort.
set_source_files_properties(src/geometry/linework.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_layers(sepcircle_shapes text shapes maps measure)
add_layers(sepcircle_job_layer job)
add_layers(sepcircle_c_layer c)
target_compile_options(sepcircle_job_layer PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overflow>)
set(up_to_job $<TARGET_OBJECTS:sepcircle_solvers> $<TARGET_OBJECTS:sepcircle_cgal>
              $<TARGET_OBJECTS:sepcircle_shapes> $<TARGET_OBJECTS:sepcircle_job_layer>)
set(core ${up_to_job} $<TARGET_OBJECTS:sepcircle_c_layer>)

# The core, for a module in another folder to hold.
add_library(sepcircle_core_objects INTERFACE)
target_sources(sepcircle_core_objects INTERFACE ${core})
target_link_libraries(sepcircle_core_objects INTERFACE ${core_dependencies} $<LINK_ONLY:CGAL::CGAL>)

file(RELATIVE_PATH prefix_from_pkgconfig /${CMAKE_INSTALL_LIBDIR}/pkgconfig /)

# The library lib<target>.so, known to CMake as sepcircle::<name>, and packaged as <component>.
function(add_public_library target name component)
  add_library(${target} SHARED ${ARGN})
  add_library(sepcircle::${name} ALIAS ${target})
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} INTERFACE ${stop_token_options})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                              $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${target} PRIVATE ${core_dependencies} CGAL::CGAL)
  if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT SEPCIRCLE_SANITIZE)
    target_link_options(${target} PRIVATE LINKER:--no-undefined)
  endif()
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} VERSION ${PROJECT_VERSION}
                                             SOVERSION ${PROJECT_VERSION_MAJOR})
  install(TARGETS ${target} EXPORT sepcircle LIBRARY COMPONENT ${component} NAMELINK_COMPONENT development)
  configure_file(sepcircle.pc.in ${target}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${target}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig
          COMPONENT development)
endfunction()

# Windows has only the C interface, below.
if(NOT WIN32)
  add_public_library(sepcircle_core core core ${core})
endif()

# The core as Python loads it, from the wheel and from the QGIS plugin. It exports the C interface alone.
add_library(sepcircle_c SHARED ${core})
if(NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(sepcircle_c PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
target_include_directories(sepcircle_c INTERFACE include)
target_link_libraries(sepcircle_c PRIVATE ${core_dependencies} CGAL::CGAL)
file(STRINGS include/sepcircle/sepcircle_c.h exports REGEX "^SEPCIRCLE_C_API ")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/sepcircle/sepcircle_c.h)
string(REGEX MATCHALL "sepcircle_[a-z_]+\\(" exports "${exports}")
string(REPLACE "(" "" exports "${exports}")
export_only(sepcircle_c ${exports})

if(SEPCIRCLE_TESTS AND NOT SEPCIRCLE_ADAPTERS)
  add_library(sepcircle_internals STATIC EXCLUDE_FROM_ALL ${up_to_job})
  target_include_directories(sepcircle_internals PUBLIC include src)
  target_link_libraries(sepcircle_internals PUBLIC ${core_dependencies} INTERFACE $<LINK_ONLY:CGAL::CGAL>)
endif()

if(SEPCIRCLE_ADAPTERS)
  add_library(sepcircle_adapters OBJECT src/adapters/geos.cpp src/adapters/ogr.cpp src/adapters/ogr_geometry.cpp)
  target_include_directories(sepcircle_adapters PRIVATE include src)
  target_link_libraries(sepcircle_adapters PRIVATE GDAL::GDAL GEOS::geos_c fmt::fmt)

  # The library holds the core itself, so that -lsepcircle alone links a program.
  add_public_library(sepcircle sepcircle library ${core} $<TARGET_OBJECTS:sepcircle_adapters>)
  target_link_libraries(sepcircle PRIVATE GDAL::GDAL GEOS::geos_c)
endif()

if(has_front_ends)
  # All that the front ends need, with nothing hidden. Each front end links it in, and so stands alone.
  add_library(sepcircle_ogr STATIC EXCLUDE_FROM_ALL src/adapters/drawn_arcs.cpp src/adapters/ogr_crs.cpp
              src/adapters/provenance.cpp ${up_to_job}
              $<TARGET_OBJECTS:sepcircle_adapters>)
  target_include_directories(sepcircle_ogr PUBLIC include src)
  target_link_libraries(sepcircle_ogr PUBLIC ${core_dependencies} GDAL::GDAL GEOS::geos_c SQLite::SQLite3
                        INTERFACE $<LINK_ONLY:CGAL::CGAL>)
endif()

if(WIN32)
  return()
endif()
include(CMakePackageConfigHelpers)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/sepcircle)
write_basic_package_version_file(sepcircleConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(DIRECTORY include/ TYPE INCLUDE COMPONENT development)
install(EXPORT sepcircle NAMESPACE sepcircle:: FILE sepcircleConfig.cmake DESTINATION ${config_folder} COMPONENT development)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/sepcircleConfigVersion.cmake DESTINATION ${config_folder} COMPONENT development)
