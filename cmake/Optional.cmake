# Finds the dependencies that only a part of the project needs.
#
# A package that is half installed can stop CMake from within its own files, or be found and then fail to compile. So
# each is first tried in a project of its own, where a failure stops nothing.
set(optional_folder ${CMAKE_CURRENT_LIST_DIR}/optional)

# Sets `result` to whether a program builds with cmake/optional/<name>.cmake. If it does, that file's target
# optional::<name> is defined in the calling folder.
function(find_optional name result)
  set(trial ${PROJECT_BINARY_DIR}/optional/${name})
  get_cmake_property(variables CACHE_VARIABLES)
  list(FILTER variables INCLUDE REGEX "_(DIR|ROOT|LIBRARY)$|^CMAKE_DISABLE_FIND_PACKAGE_")
  set(settings "")
  foreach(variable IN LISTS variables ITEMS CMAKE_CXX_COMPILER CMAKE_CXX_FLAGS CMAKE_EXE_LINKER_FLAGS CMAKE_MAKE_PROGRAM
                                            CMAKE_TOOLCHAIN_FILE CMAKE_PREFIX_PATH CMAKE_FIND_ROOT_PATH CMAKE_IGNORE_PATH)
    if(${variable})
      string(APPEND settings "set(${variable} [==[${${variable}}]==] CACHE STRING \"\")\n")
    endif()
  endforeach()
  # The trial searches afresh, since packages may have come or gone. Its object file is kept for speed.
  file(REMOVE ${trial}/CMakeCache.txt)
  file(WRITE ${trial}/settings.cmake "${settings}")
  execute_process(COMMAND ${CMAKE_COMMAND} -S ${optional_folder} -B ${trial} -G ${CMAKE_GENERATOR}
                          -C ${trial}/settings.cmake -DNAME=${name}
                  RESULT_VARIABLE has_failed OUTPUT_FILE ${trial}.log ERROR_FILE ${trial}.log)
  if(NOT has_failed)
    execute_process(COMMAND ${CMAKE_COMMAND} --build ${trial}
                    RESULT_VARIABLE has_failed OUTPUT_FILE ${trial}.log ERROR_FILE ${trial}.log)
  endif()
  if(has_failed)
    set(${result} FALSE PARENT_SCOPE)
    return()
  endif()
  add_library(optional::${name} INTERFACE IMPORTED)
  include(${optional_folder}/${name}.cmake)
  set(${result} TRUE PARENT_SCOPE)
endfunction()
