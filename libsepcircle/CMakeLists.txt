# CGAL's compiler flags slow everything that sees them, so its three users are compiled apart.
add_library(sepcircle_cgal OBJECT src/geometry/exact.cpp src/engines/exact_cell.cpp src/engines/voronoi.cpp)
target_include_directories(sepcircle_cgal PRIVATE include src)
target_link_libraries(sepcircle_cgal PRIVATE CGAL::CGAL)
target_compile_options(sepcircle_cgal PRIVATE $<$<CONFIG:Release>:-O2>
                       $<$<CXX_COMPILER_ID:GNU>:-Wno-mismatched-new-delete>)  # A false alarm in CGAL::Mpzf.

if(SEPCIRCLE_SANITIZE MATCHES undefined)
  # CGAL's arrangements cast records to derived classes that add no members, which UBSan objects to.
  target_compile_options(sepcircle_cgal PRIVATE -fno-sanitize=vptr)
endif()

file(GLOB sources CONFIGURE_DEPENDS src/geometry/*.cpp src/engines/*.cpp src/api/*.cpp src/globe/*.cpp src/adapters/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(exact|exact_cell|voronoi)\\.cpp$")
set(dependencies GDAL::GDAL GEOS::geos_c TBB::tbb fmt::fmt PkgConfig::GeographicLib)
add_library(sepcircle_objects OBJECT ${sources})
target_include_directories(sepcircle_objects PRIVATE include src)
target_link_libraries(sepcircle_objects PRIVATE ${dependencies})
set(objects $<TARGET_OBJECTS:sepcircle_objects> $<TARGET_OBJECTS:sepcircle_cgal>)

# The public library.
add_library(sepcircle SHARED ${objects})
add_library(sepcircle::sepcircle ALIAS sepcircle)
target_compile_features(sepcircle PUBLIC cxx_std_20)
target_include_directories(sepcircle PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                            $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(sepcircle PRIVATE ${dependencies} CGAL::CGAL)
set_target_properties(sepcircle PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# The same code with the job layer that the front ends share. Each links it in, and so stands alone.
file(GLOB job_sources CONFIGURE_DEPENDS src/job/*.cpp)
add_library(sepcircle_job STATIC EXCLUDE_FROM_ALL ${job_sources} ${objects})
target_compile_options(sepcircle_job PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overflow>)
target_include_directories(sepcircle_job PUBLIC include src)
target_link_libraries(sepcircle_job PUBLIC ${dependencies} SQLite::SQLite3 INTERFACE $<LINK_ONLY:CGAL::CGAL>)

include(CMakePackageConfigHelpers)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/sepcircle)
write_basic_package_version_file(sepcircleConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
file(RELATIVE_PATH prefix_from_pkgconfig /${CMAKE_INSTALL_LIBDIR}/pkgconfig /)
configure_file(sepcircle.pc.in sepcircle.pc @ONLY)
install(TARGETS sepcircle EXPORT sepcircle LIBRARY COMPONENT library NAMELINK_COMPONENT development)
install(DIRECTORY include/ TYPE INCLUDE COMPONENT development)
install(EXPORT sepcircle NAMESPACE sepcircle:: FILE sepcircleConfig.cmake DESTINATION ${config_folder} COMPONENT development)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/sepcircleConfigVersion.cmake DESTINATION ${config_folder} COMPONENT development)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/sepcircle.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT development)
