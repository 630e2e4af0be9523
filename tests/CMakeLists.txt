find_optional(tests has_tests)
if(NOT has_tests)
  message(STATUS "Missing: GoogleTest, GoogleMock, GEOS or GMP for C++, so the tests are left out (see optional/tests.log)")
  return()
endif()
include(GoogleTest)

if(SEPCIRCLE_ADAPTERS)
  set(under_test sepcircle_ogr)
  set(adapter_tests adapters)
else()
  add_library(under_test STATIC ../libsepcircle/src/adapters/geos.cpp)
  target_link_libraries(under_test PUBLIC sepcircle_internals GEOS::geos_c)
  set(under_test under_test)
endif()

set(timeout 900)
if(CMAKE_CROSSCOMPILING)
  set(timeout 5400)  # Under QEMU the tests take about seventeen times as long.
endif()

function(add_suite name)
  list(TRANSFORM ARGN APPEND "/*_test.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  add_executable(${name} ${sources})
  target_include_directories(${name} PRIVATE .)
  target_link_libraries(${name} PRIVATE ${under_test} optional::tests)
  # Test code is long to compile and short to run.
  target_compile_options(${name} PRIVATE -O0)
  gtest_discover_tests(${name} NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT ${timeout})
endfunction()

add_library(brute_force OBJECT support/brute_force.cpp)
target_include_directories(brute_force PRIVATE . ../libsepcircle/include)
target_compile_options(brute_force PRIVATE -O1)
target_link_libraries(brute_force PUBLIC PkgConfig::GMPXX)

add_library(exact_packing OBJECT support/exact_packing.cpp)
target_include_directories(exact_packing PRIVATE . ../libsepcircle/include)
target_compile_options(exact_packing PRIVATE -O2)
target_link_libraries(exact_packing PUBLIC PkgConfig::GMPXX)

add_library(globe_reference OBJECT support/geodesics.cpp support/globe_reference.cpp)
target_include_directories(globe_reference PRIVATE . ../libsepcircle/include)
target_compile_options(globe_reference PRIVATE -O2)
target_link_libraries(globe_reference PUBLIC PkgConfig::GeographicLib)
set_target_properties(globe_reference PROPERTIES UNITY_BUILD OFF)

add_suite(library_tests numbers work geometry overlay walk paper diagram plane axis zones pack shapes api job ${adapter_tests})
target_link_libraries(library_tests PRIVATE brute_force exact_packing)

add_suite(globe_tests globe)
target_sources(globe_tests PRIVATE support/globe_scenes.cpp)
target_link_libraries(globe_tests PRIVATE globe_reference)

find_package(Threads REQUIRED)
add_executable(c_tests c/interface_test.c)
set_target_properties(c_tests PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF LINKER_LANGUAGE CXX)
target_link_libraries(c_tests PRIVATE $<IF:$<BOOL:${WIN32}>,sepcircle_c,sepcircle_core> Threads::Threads m)
add_test(NAME CInterface.WorksFromCAndFromThreads COMMAND c_tests)

# Builds the check of rounding with a flag that breaks the error bounds.
function(miscompile target flag)
  target_sources(${target} PRIVATE ../libsepcircle/src/numbers/rounding_check.cpp)
  target_include_directories(${target} PRIVATE ../libsepcircle/src)
  target_compile_options(${target} PRIVATE -O2 -w ${flag})
endfunction()

foreach(row IN ITEMS "Contraction;-ffp-contract=fast;fused" "FastMath;-ffast-math;reordered"
                     "Reciprocals;-freciprocal-math;reciprocals" "FiniteMath;-ffinite-math-only;NaN")
  list(POP_FRONT row name flag fault)
  add_executable(with_${name} numbers/print_rounding_fault.cpp)
  miscompile(with_${name} ${flag})
  add_test(NAME SelfCheck.Catches${name} COMMAND with_${name})
  set_tests_properties(SelfCheck.Catches${name} PROPERTIES PASS_REGULAR_EXPRESSION ${fault} SKIP_REGULAR_EXPRESSION skipped)
endforeach()

# For comparing one platform's rows with another's.
add_executable(print_rows c/print_rows.c)
target_link_libraries(print_rows PRIVATE sepcircle_c)
set_target_properties(print_rows PROPERTIES LINKER_LANGUAGE CXX)  # For the sanitizers' runtime.

if(NOT SEPCIRCLE_TOOL OR NOT SEPCIRCLE_ADAPTERS)
  return()
endif()

add_library(fuzz_targets OBJECT fuzz/engines.cpp fuzz/parsers.cpp fuzz/layers.cpp ../duckdb_extension/layer_value.cpp)
target_include_directories(fuzz_targets PUBLIC . ../duckdb_extension)
target_link_libraries(fuzz_targets PUBLIC sepcircle_io)
add_library(fuzz_entry OBJECT EXCLUDE_FROM_ALL fuzz/entry.cpp)  # So that the lint sees it.
target_link_libraries(fuzz_entry PRIVATE fuzz_targets)
if(SEPCIRCLE_FUZZ)
  foreach(target fuzz_engines fuzz_parsers fuzz_layers)
    add_executable(${target} fuzz/entry.cpp)
    target_compile_definitions(${target} PRIVATE FUZZ_TARGET=${target})
    target_link_libraries(${target} PRIVATE fuzz_targets)
    target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  endforeach()
endif()

add_suite(program_tests tool driver qgis fuzz project)
target_link_libraries(program_tests PRIVATE fuzz_targets globe_reference exact_packing)
target_compile_definitions(program_tests PRIVATE SOURCE_FOLDER="${PROJECT_SOURCE_DIR}" BUILD_FOLDER="${PROJECT_BINARY_DIR}")
add_dependencies(program_tests sepcircle_command sepcircle_driver sepcircle sepcircle_core sepcircle_c)

# Copies of the command, the driver and the C interface, with one more command.
add_library(added_command OBJECT added_command/diameter.cpp)
target_link_libraries(added_command PRIVATE sepcircle_ogr)
add_executable(added_tool $<TARGET_OBJECTS:sepcircle_command>)
add_library(added_driver MODULE $<TARGET_OBJECTS:sepcircle_driver>)
add_library(added_c MODULE $<TARGET_OBJECTS:sepcircle_c_layer>)
set_target_properties(added_tool PROPERTIES OUTPUT_NAME sepcircle RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/added)
set_target_properties(added_driver PROPERTIES PREFIX "" OUTPUT_NAME ogr_SEPCIRCLE)
set_target_properties(added_c PROPERTIES OUTPUT_NAME sepcircle_c)
foreach(target added_tool added_driver added_c)
  target_link_libraries(${target} PRIVATE added_command sepcircle_io)
  target_link_options(${target} PRIVATE ${plugin_link_options})
  set_target_properties(${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/added)
  add_dependencies(program_tests ${target})
endforeach()

# A core that the package and the plugin must refuse.
add_library(miscompiled_c MODULE $<TARGET_OBJECTS:sepcircle_c_layer>)
miscompile(miscompiled_c -ffast-math)
target_link_libraries(miscompiled_c PRIVATE sepcircle_ogr)
add_dependencies(program_tests miscompiled_c)

set(SEPCIRCLE_TEST_PYTHON "" CACHE FILEPATH "A Python that has pytest and the package's dependencies")
if(SEPCIRCLE_TEST_PYTHON)
  set(package ${PROJECT_BINARY_DIR}/python)
  add_test(NAME Python.Installs COMMAND ${CMAKE_COMMAND} --install ${PROJECT_BINARY_DIR} --component python --prefix ${package})
  set_tests_properties(Python.Installs PROPERTIES FIXTURES_SETUP python)
  foreach(name IN ITEMS frames package against_command packing summary lines dask dask_queries own hazards routes query networks zones duckdb)
    add_test(NAME Python.${name} COMMAND ${SEPCIRCLE_TEST_PYTHON} -B -m pytest -q -rs --tb=short tests/python/test_${name}.py
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(Python.${name} PROPERTIES FIXTURES_REQUIRED python TIMEOUT 900 COST 100
                         ENVIRONMENT "PYTHONPATH=${package};SEPCIRCLE_BUILD=${PROJECT_BINARY_DIR}"
                         SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in")
  endforeach()
  if(EXISTS ${SEPCIRCLE_DUCKDB_HEADERS}/oldest)
    add_test(NAME Python.oldest_duckdb COMMAND ${SEPCIRCLE_TEST_PYTHON} -B -m pytest -q -rs --tb=short tests/python/test_duckdb.py
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(Python.oldest_duckdb PROPERTIES FIXTURES_REQUIRED python TIMEOUT 900
                         ENVIRONMENT "PYTHONPATH=${SEPCIRCLE_DUCKDB_HEADERS}/oldest:${package};SEPCIRCLE_BUILD=${PROJECT_BINARY_DIR}")
  endif()
endif()
