add_library(zspan_test_support STATIC check.c command.c scratch.c)
target_include_directories(zspan_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests
                                                     ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(zspan_test_support PUBLIC PkgConfig::CMOCKA m)

if(NOT TARGET zspan_scene)
  return()
endif()

# Linking this sends a program's allocations through failing_memory.c.
add_library(zspan_test_failing_memory OBJECT failing_memory.c hidden_memory.c)
target_link_libraries(zspan_test_failing_memory PUBLIC zspan_test_support PkgConfig::DEFLATE)
target_link_options(zspan_test_failing_memory INTERFACE
  LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=free
  LINKER:--wrap=strdup,--wrap=open_memstream,--wrap=realpath,--wrap=asprintf)
