set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS welcome.json)
file(READ welcome.json scene_hex HEX)
string(REGEX REPLACE "(..)" "0x\\1," scene_bytes ${scene_hex})
file(CONFIGURE OUTPUT welcome.c CONTENT "const char built_in_scene[] = {@scene_bytes@ 0};\n" @ONLY)

# Everything but the window, so that the tests need none.
add_library(zspan_viewer STATIC
  picture.c screen.c state.c viewer.c
  files/export.c files/files.c files/load.c files/watch.c
  input/experiment.c input/inspect.c input/keys.c input/motion.c input/moves.c input/navigate.c
  input/parameters.c input/planes.c input/pointer.c
  observer/guides.c observer/legend.c observer/observer.c observer/plane_shape.c observer/split.c
  observer/stage.c
  overlays/help.c overlays/hud.c overlays/lettering.c overlays/pane.c overlays/panel.c
  overlays/places.c overlays/status.c)
target_sources(zspan_viewer PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/welcome.c)
zspan_source_target(zspan_viewer)
target_link_libraries(zspan_viewer PUBLIC zspan_lab)

pkg_check_modules(SDL2 IMPORTED_TARGET GLOBAL sdl2>=2.0.22)
if(NOT SDL2_FOUND)
  message(STATUS "Leaving out zspan-view: it needs SDL2")
  return()
endif()

add_library(zspan_window STATIC events.c window.c x11.c)
zspan_source_target(zspan_window)
target_link_libraries(zspan_window PUBLIC zspan_viewer zspan_console PkgConfig::SDL2)

add_executable(zspan-view main.c timings.c)
zspan_source_target(zspan-view)
target_link_libraries(zspan-view PRIVATE zspan_window)
