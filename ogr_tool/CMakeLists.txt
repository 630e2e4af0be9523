file(GLOB_RECURSE io_sources CONFIGURE_DEPENDS batch/*.cpp input/*.cpp messages/*.cpp output/*.cpp system/*.cpp)
add_library(sepcircle_io STATIC ${io_sources})
target_include_directories(sepcircle_io PUBLIC .)
target_include_directories(sepcircle_io SYSTEM PRIVATE ${SEPCIRCLE_FAST_FLOAT_HEADERS})
target_link_libraries(sepcircle_io PUBLIC sepcircle_ogr PRIVATE Iconv::Iconv EXPAT::EXPAT ${SEPCIRCLE_CSV_LIBRARY})
target_compile_options(sepcircle_io PRIVATE $<$<CONFIG:Release>:-O2>)

add_executable(sepcircle_command command/main.cpp command/arguments.cpp command/progress_bar.cpp command/run.cpp
               command/run_batch.cpp)
target_link_libraries(sepcircle_command PRIVATE sepcircle_io CLI11::CLI11)
target_compile_options(sepcircle_command PRIVATE $<$<CONFIG:Release>:-O1>)
# Rows are made on one thread and freed on another, which glibc's allocator does slowly.
find_optional(jemalloc has_jemalloc)
if(has_jemalloc AND NOT SEPCIRCLE_SANITIZE)
  target_link_libraries(sepcircle_command PRIVATE optional::jemalloc)
endif()
set_target_properties(sepcircle_command PROPERTIES OUTPUT_NAME sepcircle)

add_library(sepcircle_driver MODULE driver/driver.cpp driver/feature_spool.cpp driver/host_program.cpp
            driver/message_relay.cpp driver/result_layer.cpp)
target_link_libraries(sepcircle_driver PRIVATE sepcircle_io)
target_link_options(sepcircle_driver PRIVATE ${plugin_link_options})
set_target_properties(sepcircle_driver PROPERTIES PREFIX "" OUTPUT_NAME ogr_SEPCIRCLE
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/gdalplugins)

add_executable(write_manual command/write_manual.cpp)
target_link_libraries(write_manual PRIVATE sepcircle_ogr)
add_custom_command(OUTPUT sepcircle.1.gz sepcircle.bash
                   COMMAND write_manual sepcircle.1 sepcircle.bash
                   COMMAND gzip -9nf sepcircle.1
                   DEPENDS write_manual)
add_custom_target(sepcircle_manual ALL DEPENDS sepcircle.1.gz sepcircle.bash)

install(TARGETS sepcircle_command RUNTIME COMPONENT tool)
install(TARGETS sepcircle_driver LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/gdalplugins COMPONENT tool)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/sepcircle.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT tool)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/sepcircle.bash RENAME sepcircle
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions COMPONENT tool)
