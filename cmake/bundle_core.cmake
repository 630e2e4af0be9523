# Copies CORE into FOLDER, with every library that it needs but those of the C and C++ runtimes. They get names of
# their own, so that the loader never takes another package's copy for one, nor the reverse.
file(REMOVE_RECURSE "${FOLDER}")
file(MAKE_DIRECTORY "${FOLDER}/licences")
get_filename_component(core_name "${CORE}" NAME)

function(copy_stripped library name)
  file(COPY_FILE "${library}" "${FOLDER}/${name}")
  if(STRIP)
    execute_process(COMMAND "${STRIP}" -x "${FOLDER}/${name}" COMMAND_ERROR_IS_FATAL ANY)
  endif()
endfunction()

# A static core needs nothing. Without patchelf, the copy works only where its libraries are installed.
if(NOTICES OR NOT PATCHELF OR NOT CORE MATCHES "\\.so$")
  copy_stripped("${CORE}" ${core_name})
  if(NOTICES)
    file(COPY "${NOTICES}/" DESTINATION "${FOLDER}/licences")
  endif()
  return()
endif()

file(GET_RUNTIME_DEPENDENCIES LIBRARIES "${CORE}" RESOLVED_DEPENDENCIES_VAR needed
     PRE_EXCLUDE_REGEXES "^ld-linux" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+)\\.so")

set(renames "")
foreach(library IN LISTS needed)
  get_filename_component(name "${library}" NAME)
  list(APPEND renames --replace-needed ${name} libsepcircle-${name})
endforeach()

function(bundle library name)
  copy_stripped("${library}" ${name})
  # One change at a time, as older releases of patchelf muddle them.
  foreach(change IN ITEMS "--set-soname;${name}" "--set-rpath;$ORIGIN" "${renames}")
    execute_process(COMMAND "${PATCHELF}" ${change} "${FOLDER}/${name}" COMMAND_ERROR_IS_FATAL ANY)
  endforeach()
endfunction()

bundle("${CORE}" ${core_name})
foreach(library IN LISTS needed)
  get_filename_component(name "${library}" NAME)
  bundle("${library}" libsepcircle-${name})
  # Its notices go with it, where the system is one that keeps them as Debian does.
  execute_process(COMMAND dpkg-query --search "*/${name}" OUTPUT_VARIABLE owner ERROR_QUIET)
  string(REGEX MATCH "^[^:]+" package "${owner}")
  if(package AND EXISTS /usr/share/doc/${package}/copyright)
    file(COPY_FILE /usr/share/doc/${package}/copyright "${FOLDER}/licences/${package}.txt")
  endif()
endforeach()
