add_library(zspan_test_models STATIC loading.c promises.c)
target_link_libraries(zspan_test_models PUBLIC zspan_model zspan_test_support)

foreach(topic obj stl ply text geometry materials shapes other_formats memory)
  zspan_test(model-${topic} SOURCES ${topic}.c
             LIBRARIES zspan_test_models zspan_test_failing_memory)
endforeach()
