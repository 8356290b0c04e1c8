if(NOT TARGET zspan_scene)
  return()
endif()

add_library(zspan_lab STATIC
  # Z-fighting in a scene
  facet.c fight.c heat.c layers.c)
zspan_source_target(zspan_lab)
target_link_libraries(zspan_lab PUBLIC zspan_scene)
