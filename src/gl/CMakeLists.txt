find_path(ZSPAN_OSMESA_INCLUDE_DIR GL/osmesa.h)
find_path(ZSPAN_GL_INCLUDE_DIR GL/gl.h)
if(NOT ZSPAN_OSMESA_INCLUDE_DIR OR NOT ZSPAN_GL_INCLUDE_DIR)
  message(STATUS "Leaving out the OpenGL library: it needs the headers of OpenGL and OSMesa")
  return()
endif()

# The objects are apart from the library so that tests and the fuzzer can link them.
add_library(zspan_gl_objects OBJECT
  absent.c accumulation.c array_draw.c arrays.c attribute_stack.c buffer.c capture.c color_calls.c
  context.c draw.c enable.c evaluator.c evaluator_map.c extension_calls.c feedback.c
  fragment_state.c framebuffer.c immediate.c lighting.c list.c list_mesh.c
  matrix.c names.c number.c osmesa.c parameter.c
  pixel_draw.c pixel_layout.c pixel_read.c pixel_state.c pixel_transfer.c primitive.c procedure.c
  query.c raster_position.c raster_state.c state.c surface.c texcoord_calls.c texgen.c
  texture_format.c texture_image.c texture_mipmap.c texture_object.c texture_parameter.c
  texture_sampling.c translate.c vertex_calls.c vertex_material.c viewport.c)
zspan_source_target(zspan_gl_objects)
target_include_directories(zspan_gl_objects SYSTEM PUBLIC ${ZSPAN_GL_INCLUDE_DIR}
                                                          ${ZSPAN_OSMESA_INCLUDE_DIR})
target_compile_options(zspan_gl_objects PRIVATE -fno-semantic-interposition)
target_link_libraries(zspan_gl_objects PUBLIC zspan_core Threads::Threads m ${CMAKE_DL_LIBS})
set(names libGL.so libOpenGL.so libOpenGL.so.0 libOSMesa.so libOSMesa.so.6 libOSMesa.so.8)

find_package(X11 QUIET)
find_path(ZSPAN_EGL_INCLUDE_DIR EGL/egl.h)
if(ZSPAN_GL_X11 AND X11_FOUND AND X11_XShm_FOUND)
  target_sources(zspan_gl_objects PRIVATE
    glx_config.c glx_context.c glx_drawable.c glx_font.c x11_drawable.c)
  target_link_libraries(zspan_gl_objects PUBLIC X11::X11 X11::Xext)
  list(APPEND names libGLX.so libGLX.so.0)
  set(ZSPAN_HAS_GLX ON PARENT_SCOPE)
  if(ZSPAN_EGL_INCLUDE_DIR)
    target_sources(zspan_gl_objects PRIVATE egl.c)
    list(APPEND names libEGL.so libEGL.so.1)
  endif()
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
