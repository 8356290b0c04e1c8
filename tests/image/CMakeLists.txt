foreach(topic formats decoders output canvas)
  zspan_test(image-${topic} SOURCES ${topic}.c LIBRARIES zspan_image zspan_test_failing_memory)
endforeach()
