if(NOT TARGET zspan_manual)
  return()
endif()

add_library(zspan_test_tool STATIC tool.c)
target_link_libraries(zspan_test_tool PUBLIC zspan_cli zspan_test_support)
target_compile_definitions(zspan_test_tool PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                   BUILD_DIR="${PROJECT_BINARY_DIR}")

foreach(topic batch documents inputs mishaps render trace)
  zspan_test(cli-${topic} SOURCES ${topic}.c LIBRARIES zspan_test_tool)
  add_dependencies(test-cli-${topic} zspan zspan_manual)
endforeach()

zspan_test(cli-memory SOURCES memory.c LIBRARIES zspan_test_tool zspan_test_failing_memory)

if(ZSPAN_ASSIMP AND ASSIMP_FOUND)
  string(REGEX MATCH "^[0-9]+" assimp_major ${ASSIMP_VERSION})
  add_library(zspan_broken_assimp MODULE broken_assimp.c)
  set_target_properties(zspan_broken_assimp PROPERTIES OUTPUT_NAME assimp SUFFIX .so.${assimp_major}
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/broken)
  add_dependencies(test-cli-inputs zspan_broken_assimp)
endif()
