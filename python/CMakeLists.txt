# The install component `python` is the package's folder, with the core and the libraries that it needs.
if(SKBUILD AND CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT PATCHELF)
  message(FATAL_ERROR "sepcircle needs patchelf to build its wheel")
endif()

install(DIRECTORY sepcircle DESTINATION . COMPONENT python EXCLUDE_FROM_ALL PATTERN __pycache__ EXCLUDE)
list(JOIN bundle_arguments "\" \"" quoted_arguments)
install(CODE "execute_process(COMMAND \"${CMAKE_COMMAND}\"
                \"-DFOLDER=\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/sepcircle/lib/${core_platform}\" \"${quoted_arguments}\"
                COMMAND_ERROR_IS_FATAL ANY)"
        COMPONENT python EXCLUDE_FROM_ALL)
