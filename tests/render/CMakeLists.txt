foreach(topic data examples physical legend picture)
  zspan_test(render-${topic} SOURCES ${topic}.c LIBRARIES zspan_test_stage)
endforeach()

zspan_test(render-arrays SOURCES arrays.c
           LIBRARIES zspan_render zspan_test_models zspan_test_failing_memory)
zspan_test(render-memory SOURCES memory.c
           LIBRARIES zspan_render zspan_test_failing_memory zspan_test_support)
