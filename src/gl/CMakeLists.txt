find_path(ZSPAN_OSMESA_INCLUDE_DIR GL/osmesa.h)
find_path(ZSPAN_GL_INCLUDE_DIR GL/gl.h)
if(NOT ZSPAN_OSMESA_INCLUDE_DIR OR NOT ZSPAN_GL_INCLUDE_DIR)
  message(STATUS "Leaving out the OpenGL library: it needs the headers of OpenGL and OSMesa")
  return()
endif()

# The objects are apart from the library so that tests and the fuzzer can link them.
add_library(zspan_gl_objects OBJECT
  absent.c buffer.c command.c context.c extension_calls.c named.c names.c number.c procedure.c
  rasterizer.c surface.c
  buffers/object.c
  framebuffers/accumulation.c framebuffers/attachment.c framebuffers/blit.c framebuffers/choice.c
  framebuffers/clear.c framebuffers/object.c framebuffers/renderbuffer.c framebuffers/view.c
  lists/bounds.c lists/evaluator.c lists/evaluator_map.c lists/list.c lists/mesh.c lists/weld.c
  pixels/bitmap.c pixels/draw.c pixels/glyphs.c pixels/layout.c pixels/modes.c pixels/quads.c
  pixels/read.c pixels/source.c pixels/transfer.c
  state/attribute_stack.c state/enable.c state/fragment.c state/lighting.c state/matrix.c
  state/occlusion.c state/parameter.c state/query.c state/raster.c state/state.c state/strings.c
  state/translate.c state/viewport.c
  textures/compressed.c textures/environment.c textures/format.c textures/gather.c textures/image.c
  textures/inspect.c textures/level.c textures/mipmap.c textures/object.c textures/parameter.c
  textures/sampling.c textures/texgen.c
  vertices/array_draw.c vertices/arrays.c vertices/batch.c vertices/color_calls.c vertices/draw.c
  vertices/feedback.c vertices/fetch.c vertices/immediate.c vertices/material.c vertices/primitive.c
  vertices/raster_calls.c vertices/raster_position.c vertices/secondary_calls.c
  vertices/texcoord_calls.c vertices/unit_calls.c vertices/vertex_calls.c
  window/capture.c window/osmesa.c)
zspan_source_target(zspan_gl_objects)
target_include_directories(zspan_gl_objects SYSTEM PUBLIC ${ZSPAN_GL_INCLUDE_DIR}
                                                          ${ZSPAN_OSMESA_INCLUDE_DIR})
target_compile_options(zspan_gl_objects PRIVATE -fno-semantic-interposition)
target_link_libraries(zspan_gl_objects PUBLIC zspan_core zspan_system m)
set(names libGL.so libOpenGL.so libOpenGL.so.0 libOSMesa.so libOSMesa.so.6 libOSMesa.so.8)

target_sources(zspan_gl_objects PRIVATE debug.c
  window/canvas.c window/client.c window/config.c window/handle.c window/wide_pixels.c)

# --debug finds a failing call on the stack, so none may leave it by a jump. It takes the names of
# enums from the headers.
target_compile_options(zspan_gl_objects PRIVATE -fno-optimize-sibling-calls)
set(definition "#define[ \t]+(GL_[A-Za-z0-9_]+)[ \t]+0x([0-9A-F][0-9A-F][0-9A-F][0-9A-F])")
file(STRINGS ${ZSPAN_GL_INCLUDE_DIR}/GL/gl.h first_enums REGEX "^${definition}$")
file(STRINGS ${ZSPAN_GL_INCLUDE_DIR}/GL/glext.h later_enums REGEX "^${definition}$")
set(enums ${first_enums} ${later_enums})
list(FILTER enums EXCLUDE REGEX "_BIT(_[A-Z]+)?[ \t]")
string(REGEX REPLACE "${definition};?" "\"\\2\\1\\\\0\"\n" enums "${enums}")
file(CONFIGURE OUTPUT enum_names.inc CONTENT "@enums@" @ONLY)
set_source_files_properties(debug.c PROPERTIES
  INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR} COMPILE_OPTIONS -Wno-overlength-strings)

# Only X11's headers are needed here. Its libraries are opened when a program uses a window.
find_package(X11 QUIET)
find_path(ZSPAN_XCB_INCLUDE_DIR xcb/xcbext.h)
set(has_x11 0)
if(ZSPAN_GL_X11 AND X11_FOUND AND ZSPAN_XCB_INCLUDE_DIR)
  target_sources(zspan_gl_objects PRIVATE
    window/glx/config.c window/glx/context.c window/glx/drawable.c window/glx/error.c
    window/glx/font.c window/glx/visual.c
    window/x11/connection.c window/x11/outlet.c window/x11/transfer.c window/x11/xlib.c)
  target_include_directories(zspan_gl_objects SYSTEM PRIVATE ${X11_X11_INCLUDE_PATH}
                                                             ${ZSPAN_XCB_INCLUDE_DIR})
  list(APPEND names libGLX.so libGLX.so.0)
  set(has_x11 1)
  set(ZSPAN_HAS_GLX ON PARENT_SCOPE)
endif()

find_path(ZSPAN_EGL_INCLUDE_DIR EGL/egl.h)
if(ZSPAN_EGL_INCLUDE_DIR)
  target_sources(zspan_gl_objects PRIVATE
    window/egl/config.c window/egl/context.c window/egl/display.c window/egl/error.c
    window/egl/surface.c)
  set_source_files_properties(window/egl/display.c PROPERTIES COMPILE_DEFINITIONS HAS_X11=${has_x11})
  list(APPEND names libEGL.so libEGL.so.1)
endif()

# One file under several names, so that a program that uses two of them has one current context.
# It is never unloaded, as Xlib calls it when a display closes.
add_library(zspan_gl SHARED)
target_link_libraries(zspan_gl PRIVATE zspan_gl_objects)
target_link_options(zspan_gl PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map LINKER:-Bsymbolic
  LINKER:-z,nodelete)
set_target_properties(zspan_gl PROPERTIES OUTPUT_NAME GL SUFFIX .so.1
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/gl
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)

list(TRANSFORM names PREPEND ${PROJECT_BINARY_DIR}/gl/ OUTPUT_VARIABLE links)
foreach(link ${links})
  add_custom_command(TARGET zspan_gl POST_BUILD
    COMMAND ${CMAKE_COMMAND} -E create_symlink libGL.so.1 ${link} VERBATIM)
endforeach()

if(ZSPAN_INSTALL)
  # A private folder, where the dynamic linker looks only when it is told to.
  install(TARGETS zspan_gl LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/zspan/gl)
  install(FILES ${links} DESTINATION ${CMAKE_INSTALL_LIBDIR}/zspan/gl)
endif()
