add_library(zspan_scene STATIC
  asset.c frame.c identify.c pose_row.c poses.c scene.c
  camera/aim.c camera/camera.c camera/fit.c camera/section.c
  file/document.c file/expression.c file/geometry.c file/lights.c file/nodes.c file/root.c)
zspan_source_target(zspan_scene)
target_link_libraries(zspan_scene PUBLIC zspan_model zspan_settings PkgConfig::JANSSON)
