if(NOT TARGET zspan_scene)
  return()
endif()

add_library(zspan_test_stage STATIC stage.c)
target_link_libraries(zspan_test_stage PUBLIC zspan_scene zspan_test_support)

foreach(topic camera data examples file picture settings)
  zspan_test(scene-${topic} SOURCES ${topic}.c LIBRARIES zspan_test_stage)
endforeach()

zspan_test(scene-memory SOURCES memory.c
           LIBRARIES zspan_scene zspan_test_failing_memory zspan_test_support)
