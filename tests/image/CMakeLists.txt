# Linking this sends a program's allocations through failing_memory.c.
add_library(zspan_test_failing_memory OBJECT failing_memory.c hidden_memory.c)
target_link_libraries(zspan_test_failing_memory PUBLIC zspan_test_support PkgConfig::DEFLATE)
target_link_options(zspan_test_failing_memory INTERFACE
  LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=free
  LINKER:--wrap=strdup,--wrap=open_memstream,--wrap=realpath,--wrap=asprintf)

foreach(topic formats output canvas)
  zspan_test(image-${topic} SOURCES ${topic}.c LIBRARIES zspan_image zspan_test_failing_memory)
endforeach()
