add_library(zspan_math OBJECT
  angle.c camera.c depth.c matrix.c projection.c quaternion.c stack.c transform.c vector.c
  volume.c window.c)
zspan_source_target(zspan_math)
target_link_libraries(zspan_math PUBLIC m)
