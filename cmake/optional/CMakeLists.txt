# The trial of one optional dependency. NAME.cmake fills the target optional::NAME, and gives a program that uses it.
cmake_minimum_required(VERSION 3.22)
project(trial LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

add_library(optional::${NAME} INTERFACE IMPORTED)
include(${NAME}.cmake)
file(CONFIGURE OUTPUT trial.cpp CONTENT "@program@" @ONLY)
add_executable(trial ${PROJECT_BINARY_DIR}/trial.cpp)
target_link_libraries(trial PRIVATE optional::${NAME})
