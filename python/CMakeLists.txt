# The install component `python` is the package's folder, with the core and the libraries that it needs.
find_program(PATCHELF patchelf)
if(NOT PATCHELF)
  if(SKBUILD)
    message(FATAL_ERROR "sepcircle needs patchelf to build its wheel")
  endif()
  message(STATUS "Missing: patchelf, so the Python package is left out")
  return()
endif()

install(DIRECTORY sepcircle DESTINATION . COMPONENT python EXCLUDE_FROM_ALL PATTERN __pycache__ EXCLUDE)
install(CODE "set(core \"$<TARGET_FILE:sepcircle_core>\")
              set(patchelf \"${PATCHELF}\")
              set(strip \"${CMAKE_STRIP}\")
              include(\"${CMAKE_CURRENT_SOURCE_DIR}/bundle.cmake\")"
        COMPONENT python EXCLUDE_FROM_ALL)
