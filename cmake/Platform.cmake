# What differs between systems and C++ libraries in compiling and linking. Options for the linker are spelled -Wl, since
# Zig refuses some in the form that CMake's LINKER: takes.
string(TOLOWER "${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}" core_platform)

# libc++ has std::stop_token from version 18, but before 20 only on request.
include(CheckCXXSourceCompiles)
set(uses_stop_token "#include <stop_token>\nint main() { return std::stop_token{}.stop_requested(); }")
check_cxx_source_compiles("${uses_stop_token}" SEPCIRCLE_HAS_STOP_TOKEN)
if(NOT SEPCIRCLE_HAS_STOP_TOKEN)
  set(CMAKE_REQUIRED_FLAGS -fexperimental-library)
  check_cxx_source_compiles("${uses_stop_token}" SEPCIRCLE_HAS_EXPERIMENTAL_STOP_TOKEN)
  unset(CMAKE_REQUIRED_FLAGS)
  if(NOT SEPCIRCLE_HAS_EXPERIMENTAL_STOP_TOKEN)
    message(STATUS "Missing: a C++ library with std::stop_token, such as libstdc++ 12 or libc++ 18")
    message(FATAL_ERROR "sepcircle needs a C++ library with std::stop_token")
  endif()
  set(stop_token_options $<$<COMPILE_LANGUAGE:CXX>:-fexperimental-library>)
  add_compile_options(${stop_token_options})
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  add_compile_definitions(BOOST_NO_CXX98_FUNCTION_BASE=)  # Older Boost does not know that libc++ has dropped it.
endif()

if(WIN32)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # It misaligns the stack for AVX, and frees thread_local objects before it destroys them (GCC bugs 54412, 83562).
    message(FATAL_ERROR "GCC builds a faulty core for Windows: use Clang, as scripts/release does")
  endif()
  add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:SHELL:-include ${CMAKE_CURRENT_LIST_DIR}/tamed_windows.h>")
elseif(NOT APPLE)
  add_link_options(-Wl,--as-needed)
  # A host may unload a plugin while oneTBB's threads are still in it. macOS keeps any that has thread_local objects.
  set(plugin_link_options -Wl,--exclude-libs,ALL -Wl,-z,nodelete)
endif()

# Makes a shared library export these C functions and nothing else.
function(export_only target)
  set(file ${CMAKE_CURRENT_BINARY_DIR}/${target}_exports)
  if(WIN32)
    list(JOIN ARGN "\n" names)
    file(CONFIGURE OUTPUT ${file}.def CONTENT "EXPORTS\n@names@\n")
    target_sources(${target} PRIVATE ${file}.def)
  elseif(APPLE)
    list(JOIN ARGN "\n_" names)
    file(CONFIGURE OUTPUT ${file}.txt CONTENT "_@names@\n")
    target_link_options(${target} PRIVATE -Wl,-exported_symbols_list,${file}.txt)
  else()
    set(names ${ARGN})
    file(CONFIGURE OUTPUT ${file}.map CONTENT "{ global: @names@; local: *; };\n")
    target_link_options(${target} PRIVATE -Wl,--version-script=${file}.map -Wl,-z,nodelete)
  endif()
endfunction()
