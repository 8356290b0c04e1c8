add_library(zspan_settings STATIC
  arguments.c color.c option.c settings.c table.c transforms.c words.c)
zspan_source_target(zspan_settings)
target_link_libraries(zspan_settings PUBLIC zspan_image zspan_core m)
