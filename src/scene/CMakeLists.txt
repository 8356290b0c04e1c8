if(PKG_CONFIG_FOUND)
  pkg_check_modules(JANSSON IMPORTED_TARGET GLOBAL jansson)
endif()
if(NOT TARGET zspan_model OR NOT TARGET zspan_core OR NOT JANSSON_FOUND)
  message(STATUS "Leaving out scenes and the zspan command: they need models and jansson")
  return()
endif()

add_library(zspan_scene STATIC
  # Settings
  arguments.c color.c option.c settings.c settings_table.c words.c
  # Loading
  asset.c document.c expression.c file.c geometry.c identify.c lights.c nodes.c poses.c scene.c
  transforms.c
  # Planning a frame
  aim.c camera.c fit.c frame.c
  # Drawing it
  blend.c caps.c data.c normals.c outline.c paint.c passes.c reason.c renderer.c shadow.c show.c
  api.c)
zspan_source_target(zspan_scene)
target_link_libraries(zspan_scene PUBLIC zspan_model zspan_image zspan_core PkgConfig::JANSSON m)
