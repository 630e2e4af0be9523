# How every target of this project is compiled.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
endif()

# The error bounds count on each operation being rounded once, as written.
add_compile_options(-ffp-contract=off -fno-fast-math -fno-math-errno -fno-trapping-math)
add_compile_options(-Wall -Wextra -Wpedantic $<$<BOOL:${SEPCIRCLE_WERROR}>:-Werror>)
# GCC 12 misreads the inline storage of boost::container::small_vector.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread>)
add_compile_definitions(SEPCIRCLE_VERSION="${PROJECT_VERSION}")

if(SEPCIRCLE_SANITIZE)
  add_compile_options(-fsanitize=${SEPCIRCLE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${SEPCIRCLE_SANITIZE})
  add_compile_definitions(SEPCIRCLE_SANITIZED)
endif()
if(SEPCIRCLE_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Most of a small file's time goes on headers, so files are compiled in batches. -DCMAKE_UNITY_BUILD=OFF parts them.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 10)
endif()
