# Ordinary GLUT programs, linked to the system's libraries. Run one with `zspan gl -- PROGRAM`.
# This folder also builds by itself.
cmake_minimum_required(VERSION 3.18)
project(zspan-gl-examples LANGUAGES C)

set(OpenGL_GL_PREFERENCE LEGACY)
find_package(OpenGL REQUIRED)
find_package(GLUT REQUIRED)

foreach(name wire-cube stippled-triangles clipped-sphere planets robot-arm four-viewports unproject)
  add_executable(glut-${name} ${name}.c window.c)
  target_link_libraries(glut-${name} PRIVATE GLUT::GLUT OpenGL::GLU OpenGL::GL)
  set_target_properties(glut-${name} PROPERTIES OUTPUT_NAME ${name}
                        RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/examples/gl)
endforeach()
