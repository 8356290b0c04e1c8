set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS welcome.json)
file(READ welcome.json scene_hex HEX)
string(REGEX REPLACE "(..)" "0x\\1," scene_bytes ${scene_hex})
file(CONFIGURE OUTPUT welcome.c CONTENT "const char built_in_scene[] = {@scene_bytes@ 0};\n" @ONLY)

# Everything but the window, so that the tests need none.
add_library(zspan_viewer STATIC
  viewer.c state.c
  # Files
  export.c files.c load.c watch.c ${CMAKE_CURRENT_BINARY_DIR}/welcome.c
  # Input
  experiment.c inspect.c keys.c motion.c moves.c navigate.c parameters.c planes.c pointer.c
  # The screen
  help.c hud.c lettering.c pane.c panel.c picture.c plane_shape.c screen.c status.c
  # The observer view
  guides.c legend.c observer.c split.c stage.c)
zspan_source_target(zspan_viewer)
target_link_libraries(zspan_viewer PUBLIC zspan_lab zspan_scene Threads::Threads)

pkg_check_modules(SDL2 IMPORTED_TARGET GLOBAL sdl2>=2.0.22)
if(NOT SDL2_FOUND)
  message(STATUS "Leaving out zspan-view: it needs SDL2")
  return()
endif()

add_library(zspan_window STATIC events.c window.c)
zspan_source_target(zspan_window)
target_link_libraries(zspan_window PUBLIC zspan_viewer zspan_cli PkgConfig::SDL2)

add_executable(zspan-view main.c timings.c)
zspan_source_target(zspan-view)
target_link_libraries(zspan-view PRIVATE zspan_window)
