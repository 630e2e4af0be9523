# Copies `core` into the package, with every library that it needs but those of the C and C++ runtimes. They get
# names of their own, so that the loader never takes another package's copy for one, nor the reverse.
set(folder "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/sepcircle/lib")
file(REMOVE_RECURSE "${folder}")
file(MAKE_DIRECTORY "${folder}/licences")
file(GET_RUNTIME_DEPENDENCIES LIBRARIES "${core}" RESOLVED_DEPENDENCIES_VAR needed
     PRE_EXCLUDE_REGEXES "^ld-linux" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+)\\.so")

set(renames "")
foreach(library IN LISTS needed)
  get_filename_component(name "${library}" NAME)
  list(APPEND renames --replace-needed ${name} libsepcircle-${name})
endforeach()

function(bundle library name)
  file(COPY_FILE "${library}" "${folder}/${name}")
  if(strip)
    execute_process(COMMAND "${strip}" --strip-unneeded "${folder}/${name}" COMMAND_ERROR_IS_FATAL ANY)
  endif()
  # One change at a time, as older releases of patchelf muddle them.
  foreach(change IN ITEMS "--set-soname;${name}" "--set-rpath;$ORIGIN" "${renames}")
    execute_process(COMMAND "${patchelf}" ${change} "${folder}/${name}" COMMAND_ERROR_IS_FATAL ANY)
  endforeach()
endfunction()

bundle("${core}" libsepcircle_core.so)
foreach(library IN LISTS needed)
  get_filename_component(name "${library}" NAME)
  bundle("${library}" libsepcircle-${name})
  # Its notices go with it, where the system is one that keeps them as Debian does.
  execute_process(COMMAND dpkg-query --search "*/${name}" OUTPUT_VARIABLE owner ERROR_QUIET)
  string(REGEX MATCH "^[^:]+" package "${owner}")
  if(package AND EXISTS /usr/share/doc/${package}/copyright)
    file(COPY_FILE /usr/share/doc/${package}/copyright "${folder}/licences/${package}.txt")
  endif()
endforeach()
