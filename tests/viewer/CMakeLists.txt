if(NOT TARGET zspan_viewer)
  return()
endif()

add_library(zspan_viewer_session STATIC session.c)
target_link_libraries(zspan_viewer_session PUBLIC zspan_viewer zspan_test_support)

foreach(topic navigation experiments observer screen files)
  zspan_test(viewer-${topic} SOURCES ${topic}.c LIBRARIES zspan_viewer_session)
endforeach()
target_link_options(test-viewer-files PRIVATE LINKER:--wrap=scene_load)
add_dependencies(test-viewer-files zspan)

zspan_test(viewer-memory SOURCES memory.c LIBRARIES zspan_viewer_session zspan_test_failing_memory)

if(TARGET zspan-view)
  zspan_test(viewer-events SOURCES events.c LIBRARIES zspan_viewer_session zspan_window)
  zspan_test(viewer-window SOURCES window.c LIBRARIES zspan_viewer_session)
  add_dependencies(test-viewer-window zspan zspan-view)
endif()
