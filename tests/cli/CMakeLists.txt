if(NOT TARGET zspan_manual)
  return()
endif()

add_library(zspan_test_tool STATIC tool.c)
target_link_libraries(zspan_test_tool PUBLIC zspan_cli zspan_test_support)
target_compile_definitions(zspan_test_tool PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                   BUILD_DIR="${PROJECT_BINARY_DIR}")

foreach(topic batch documents mishaps render trace)
  zspan_test(cli-${topic} SOURCES ${topic}.c LIBRARIES zspan_test_tool)
  add_dependencies(test-cli-${topic} zspan zspan_manual)
endforeach()

zspan_test(cli-memory SOURCES memory.c LIBRARIES zspan_test_tool zspan_test_failing_memory)
