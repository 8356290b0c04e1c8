foreach(topic command report)
  zspan_test(console-${topic} SOURCES ${topic}.c capture.c
             LIBRARIES zspan_console zspan_test_support)
endforeach()
