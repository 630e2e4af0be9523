add_executable(sepcircle_bench main.cpp axes.cpp boost_peer.cpp companions.cpp families.cpp query.cpp towns.cpp zones.cpp
               $<TARGET_OBJECTS:sepcircle_c_layer>)
target_link_libraries(sepcircle_bench PRIVATE sepcircle_ogr cgal_peers)

# Built here so that the lint sees it.
add_executable(pivot EXCLUDE_FROM_ALL ../examples/consumer/pivot.cpp)
target_link_libraries(pivot PRIVATE sepcircle::sepcircle)

add_library(cgal_peers OBJECT cgal_peers.cpp)
target_link_libraries(cgal_peers PRIVATE sepcircle_ogr CGAL::CGAL)
target_compile_options(cgal_peers PRIVATE -O2 $<$<CXX_COMPILER_ID:GNU>:-Wno-mismatched-new-delete>)
