# lib/sepcircle.duckdb_extension. scripts/test fetches DuckDB's two headers, which are not in the source.
find_path(SEPCIRCLE_DUCKDB_HEADERS duckdb_extension.h HINTS ${PROJECT_SOURCE_DIR}/build/duckdb)
pkg_check_modules(PROJ QUIET IMPORTED_TARGET proj)
if(NOT SEPCIRCLE_DUCKDB_HEADERS OR NOT PROJ_FOUND OR NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  message(STATUS "Missing: the headers of DuckDB or PROJ on Linux, so the DuckDB extension is left out")
  return()
endif()

# The first version of the stable C API that tells a column's CRS, and gives a function some state for each thread.
set(api_version 1 5 6)
list(JOIN api_version . api_text)
list(POP_FRONT api_version major minor patch)

add_library(sepcircle_duckdb MODULE call.cpp command_function.cpp extension.cpp layer_aggregate.cpp layer_value.cpp proj_crs.cpp)
target_include_directories(sepcircle_duckdb PRIVATE ../libsepcircle/include ../libsepcircle/src)
target_include_directories(sepcircle_duckdb SYSTEM PRIVATE ${SEPCIRCLE_DUCKDB_HEADERS})
target_compile_definitions(sepcircle_duckdb PRIVATE DUCKDB_EXTENSION_NAME=sepcircle DUCKDB_EXTENSION_API_VERSION_MAJOR=${major}
                           DUCKDB_EXTENSION_API_VERSION_MINOR=${minor} DUCKDB_EXTENSION_API_VERSION_PATCH=${patch})
target_link_libraries(sepcircle_duckdb PRIVATE sepcircle_core_objects PkgConfig::PROJ)
set_target_properties(sepcircle_duckdb PROPERTIES PREFIX "" OUTPUT_NAME sepcircle SUFFIX .duckdb_extension)
export_only(sepcircle_duckdb sepcircle_init_c_api)

string(REPLACE x86_64 amd64 machine ${CMAKE_SYSTEM_PROCESSOR})
string(REPLACE aarch64 arm64 machine ${machine})
add_custom_command(TARGET sepcircle_duckdb POST_BUILD VERBATIM
                   COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/append-footer $<TARGET_FILE:sepcircle_duckdb> linux_${machine} v${api_text}
                           v${PROJECT_VERSION})
