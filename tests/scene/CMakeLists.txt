add_library(zspan_test_stage STATIC stage.c)
target_link_libraries(zspan_test_stage PUBLIC zspan_render zspan_test_support)

foreach(topic camera file)
  zspan_test(scene-${topic} SOURCES ${topic}.c LIBRARIES zspan_test_stage)
endforeach()
