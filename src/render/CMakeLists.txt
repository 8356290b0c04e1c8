add_library(zspan_render STATIC
  api.c caps.c data.c layers.c legend.c normals.c outline.c paint.c passes.c reason.c released.c
  renderer.c show.c sort.c
  lighting/lights.c lighting/normal_map.c lighting/physical.c lighting/shadow.c)
zspan_source_target(zspan_render)
target_link_libraries(zspan_render PUBLIC zspan_scene)

zspan_public_library(zspan-scene STATIC zspan_scene_static SHARED zspan_scene_shared ALIAS scene
                     PARTS zspan_system_core zspan_system zspan_image zspan_model zspan_settings
                           zspan_scene zspan_render)
target_link_libraries(zspan_scene_shared PUBLIC zspan_core_shared
                      PRIVATE PkgConfig::JANSSON PkgConfig::DEFLATE PkgConfig::EXPAT
                              PkgConfig::MINIZIP ${CMAKE_DL_LIBS})
target_link_libraries(zspan_scene_static PUBLIC zspan_core
                      PRIVATE ${JANSSON_LINK_LIBRARIES} ${DEFLATE_LINK_LIBRARIES}
                              ${EXPAT_LINK_LIBRARIES} ${MINIZIP_LINK_LIBRARIES} ${CMAKE_DL_LIBS})
# A program's own run path does not serve the libraries that it loads.
set_target_properties(zspan_scene_shared PROPERTIES
                      INSTALL_RPATH $ORIGIN BUILD_WITH_INSTALL_RPATH ON)
