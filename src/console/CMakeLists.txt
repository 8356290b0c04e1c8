add_library(zspan_console STATIC
  command.c report.c view.c)
zspan_source_target(zspan_console)
target_link_libraries(zspan_console PUBLIC zspan_settings)
