find_library(JEMALLOC_LIBRARY jemalloc REQUIRED NO_CACHE)
target_link_libraries(optional::jemalloc INTERFACE ${JEMALLOC_LIBRARY})
set(program [[
#include <cstdlib>
int main() { std::free(std::malloc(1)); }
]])
