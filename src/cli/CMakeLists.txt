if(NOT TARGET zspan_scene)
  return()
endif()

# Everything but main(), for the program that writes the manual and for the tests.
add_library(zspan_cli STATIC
  command.c commands.c json.c report.c table.c
  batch.c camera_json.c names.c render.c result.c stats.c
  info.c
  trace.c trace_print.c
  view.c
)
zspan_source_target(zspan_cli)
target_link_libraries(zspan_cli PUBLIC zspan_scene Threads::Threads)

add_executable(zspan main.c)
zspan_source_target(zspan)
target_link_libraries(zspan PRIVATE zspan_cli)
