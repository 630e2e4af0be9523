# The toolchain file of every platform in scripts/platforms.txt. scripts/cross.sh sets the variables that it reads.
string(REGEX MATCH "^(.)([a-z]+)-(.+)" name "$ENV{SEPCIRCLE_PLATFORM}")
string(TOUPPER ${CMAKE_MATCH_1} initial)
set(CMAKE_SYSTEM_NAME ${initial}${CMAKE_MATCH_2})
set(CMAKE_SYSTEM_PROCESSOR ${CMAKE_MATCH_3})
set(CMAKE_AR $ENV{AR} CACHE FILEPATH "")
set(CMAKE_RANLIB $ENV{RANLIB} CACHE FILEPATH "")
# Debian's strip knows only its own processor, and would break a signature for macOS. So the linker strips.
set(CMAKE_STRIP "" CACHE FILEPATH "")
set(CMAKE_INSTALL_NAME_TOOL llvm-install-name-tool-19 CACHE FILEPATH "")
separate_arguments(CMAKE_CROSSCOMPILING_EMULATOR UNIX_COMMAND "$ENV{SEPCIRCLE_EMULATOR}")

# Nothing of the host's may be found.
set(CMAKE_FIND_ROOT_PATH ${CMAKE_PREFIX_PATH})
foreach(kind IN ITEMS INCLUDE LIBRARY PACKAGE)
  set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
endforeach()
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)

# Or a library for macOS would be named by the folder that it was built in.
set(CMAKE_INSTALL_NAME_DIR @loader_path)
set(CMAKE_BUILD_WITH_INSTALL_NAME_DIR ON)
