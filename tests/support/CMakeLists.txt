add_library(zspan_test_support STATIC check.c command.c scratch.c)
target_include_directories(zspan_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests
                                                     ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(zspan_test_support PUBLIC PkgConfig::CMOCKA m)
