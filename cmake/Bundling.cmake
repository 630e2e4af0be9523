# How the wheel and the QGIS plugin come by a core that needs nothing else.
find_program(PATCHELF patchelf NO_CACHE)
execute_process(COMMAND ${PATCHELF} --version RESULT_VARIABLE patchelf_has_failed OUTPUT_QUIET ERROR_QUIET)
if(patchelf_has_failed)
  set(PATCHELF "")
endif()
set(SEPCIRCLE_NOTICES "" CACHE PATH "A folder with the licences of libraries that are linked in statically")

# Arguments for `cmake`, after -DFOLDER=..., that copy the core into that folder.
set(bundle_arguments -DCORE=$<TARGET_FILE:sepcircle_c> -DPATCHELF=${PATCHELF} -DSTRIP=${CMAKE_STRIP}
                     -DNOTICES=${SEPCIRCLE_NOTICES} -P ${CMAKE_CURRENT_LIST_DIR}/bundle_core.cmake)
