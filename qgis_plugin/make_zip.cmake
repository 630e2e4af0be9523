# Packs the plugin folder for "Install from ZIP", with the libraries that QGIS does not bring itself.
cmake_path(GET ZIP PARENT_PATH folder)
file(GLOB zips_of_other_versions ${folder}/sepcircle-qgis-*.zip)
file(REMOVE_RECURSE ${STAGE} ${zips_of_other_versions})
file(COPY ${PLUGIN} DESTINATION ${STAGE} PATTERN __pycache__ EXCLUDE)
file(COPY ${LICENSE} DESTINATION ${STAGE}/sepcircle)
if(EXISTS ${PLUGIN}/libsepcircle_qgis.so)
  file(GET_RUNTIME_DEPENDENCIES MODULES ${PLUGIN}/libsepcircle_qgis.so RESOLVED_DEPENDENCIES_VAR libraries
       PRE_INCLUDE_REGEXES "^lib(tbb|fmt|GeographicLib|mpfr|gmpxx)\\." PRE_EXCLUDE_REGEXES ".")
endif()
foreach(library IN LISTS libraries)
  cmake_path(GET library FILENAME name)
  file(COPY_FILE ${library} ${STAGE}/sepcircle/${name})
endforeach()
execute_process(COMMAND ${CMAKE_COMMAND} -E tar cf ${ZIP} --format=zip sepcircle WORKING_DIRECTORY ${STAGE}
                COMMAND_ERROR_IS_FATAL ANY)
