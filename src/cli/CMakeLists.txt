# Everything but main(), for the program that writes the manual and for the tests.
add_library(zspan_cli STATIC
  commands.c gl.c gl_frames.c info.c input.c json.c table.c trace.c trace_print.c
  depth/advise.c depth/depth.c depth/fight.c depth/interpolation.c depth/order.c depth/table.c
  render/batch.c render/camera_json.c render/names.c render/render.c render/result.c
  render/stats.c)
zspan_source_target(zspan_cli)
target_link_libraries(zspan_cli PUBLIC zspan_console zspan_lab)

# Where `zspan gl` finds the installed OpenGL library, from the installed command.
file(RELATIVE_PATH gl_folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/zspan/gl)
set_source_files_properties(gl.c PROPERTIES COMPILE_DEFINITIONS INSTALLED_GL_FOLDER="${gl_folder}")

add_executable(zspan main.c)
zspan_source_target(zspan)
target_link_libraries(zspan PRIVATE zspan_cli)

# The manual page and the completion for bash, at build/zspan.1 and build/zspan.bash.
add_executable(zspan-generate
  generate/completion.c generate/generate.c generate/main.c generate/manual.c generate/python.c
  generate/schema.c)
zspan_source_target(zspan-generate)
target_link_libraries(zspan-generate PRIVATE zspan_cli)
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/zspan.1 ${PROJECT_BINARY_DIR}/zspan.bash
    COMMAND zspan-generate manual ${PROJECT_BINARY_DIR}/zspan.1
    COMMAND zspan-generate completion ${PROJECT_BINARY_DIR}/zspan.bash
    DEPENDS zspan-generate VERBATIM)
  add_custom_target(zspan_manual ALL DEPENDS ${PROJECT_BINARY_DIR}/zspan.1)
endif()
