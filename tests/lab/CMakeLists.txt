if(NOT TARGET zspan_lab)
  return()
endif()

foreach(topic advice fight holds lists walls)
  zspan_test(lab-${topic} SOURCES ${topic}.c LIBRARIES zspan_lab zspan_test_stage)
endforeach()

zspan_test(lab-memory SOURCES memory.c
           LIBRARIES zspan_lab zspan_test_failing_memory zspan_test_stage)

if(TARGET zspan_manual)
  foreach(topic experiments figures)
    zspan_test(lab-${topic} SOURCES ${topic}.c LIBRARIES zspan_test_tool)
    add_dependencies(test-lab-${topic} zspan)
  endforeach()
endif()
