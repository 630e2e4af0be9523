# Uses an installed sepcircle, or fetches it if given -DSEPCIRCLE_GIT=URL.
cmake_minimum_required(VERSION 3.22)
project(pivot CXX)

if(SEPCIRCLE_GIT)
  include(FetchContent)
  FetchContent_Declare(sepcircle GIT_REPOSITORY ${SEPCIRCLE_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(sepcircle)
else()
  find_package(sepcircle 1.0 REQUIRED)
endif()

add_executable(pivot pivot.cpp)
target_link_libraries(pivot PRIVATE sepcircle::sepcircle)
