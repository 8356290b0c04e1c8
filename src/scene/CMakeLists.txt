add_library(zspan_scene STATIC
  # Settings
  arguments.c color.c option.c settings.c settings_table.c words.c
  # Loading
  asset.c document.c expression.c file.c geometry.c identify.c lights.c nodes.c poses.c scene.c
  transforms.c
  # Planning a frame
  aim.c camera.c fit.c frame.c section.c
  # Drawing it
  blend.c caps.c data.c layers.c normal_map.c normals.c outline.c paint.c passes.c reason.c
  renderer.c shadow.c show.c
  api.c)
zspan_source_target(zspan_scene)
target_link_libraries(zspan_scene PUBLIC zspan_model zspan_image zspan_core PkgConfig::JANSSON m)

zspan_public_library(zspan-scene STATIC zspan_scene_static SHARED zspan_scene_shared ALIAS scene
                     PARTS zspan_image zspan_model zspan_scene)
target_link_libraries(zspan_scene_shared PUBLIC zspan_core_shared
                      PRIVATE PkgConfig::JANSSON PkgConfig::DEFLATE ${CMAKE_DL_LIBS})
target_link_libraries(zspan_scene_static PUBLIC zspan_core
                      PRIVATE ${JANSSON_LINK_LIBRARIES} ${DEFLATE_LINK_LIBRARIES} ${CMAKE_DL_LIBS})
# A program's own run path does not serve the libraries that it loads.
set_target_properties(zspan_scene_shared PROPERTIES
                      INSTALL_RPATH $ORIGIN BUILD_WITH_INSTALL_RPATH ON)
