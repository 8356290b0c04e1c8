if(NOT TARGET zspan_gl)
  message(STATUS "Skipping the OpenGL tests, as the library is left out")
  return()
endif()

foreach(name state geometry images textures fragments buffers framebuffers shortcuts
             texture_changes)
  string(REPLACE _ - test gl-${name})
  zspan_test(${test} SOURCES ${name}.c canvas.c LIBRARIES zspan_gl zspan_test_support)
endforeach()
zspan_test(gl-osmesa SOURCES window/osmesa.c
           LIBRARIES zspan_gl zspan_test_support Threads::Threads)
if(ZSPAN_EGL_INCLUDE_DIR)
  zspan_test(gl-egl SOURCES window/egl.c
             LIBRARIES zspan_gl zspan_test_support Threads::Threads ${CMAKE_DL_LIBS})
else()
  message(STATUS "Skipping the EGL tests, which need its headers")
endif()
if(TARGET zspan)
  zspan_test(gl-launcher SOURCES launcher.c LIBRARIES zspan_gl zspan_test_support)
  add_dependencies(test-gl-launcher zspan)
endif()

set(scenes scenes/classic.c scenes/later.c scenes/props.c scenes/scenes.c)
zspan_test(gl-hostile SOURCES hostile.c ${scenes} ../fuzz/gl.c ../fuzz/gl/arguments.c
                              ../fuzz/gl/objects.c ../fuzz/input.c
           LIBRARIES zspan_gl_objects zspan_test_support)
target_link_options(test-gl-hostile PRIVATE
  LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc)

find_library(ZSPAN_SYSTEM_OSMESA OSMesa)
if(ZSPAN_SYSTEM_OSMESA AND TARGET zspan)
  add_executable(gl-draw-scenes scenes/draw.c ${scenes})
  target_link_libraries(gl-draw-scenes PRIVATE ${ZSPAN_SYSTEM_OSMESA})
  zspan_test(gl-programs SOURCES programs.c engines.c ${scenes}
             LIBRARIES zspan_gl zspan_image zspan_test_support)
  string(COMPARE NOTEQUAL "${ZSPAN_SANITIZE}" "" sanitized)
  target_compile_definitions(test-gl-programs PRIVATE SANITIZED=${sanitized})
  add_dependencies(test-gl-programs gl-draw-scenes zspan)
else()
  message(STATUS "Skipping the comparison with llvmpipe, which needs OSMesa and the command")
endif()

find_package(X11 QUIET)
find_library(ZSPAN_MUJOCO mujoco)
if(ZSPAN_MUJOCO AND TARGET gl-draw-scenes)
  add_executable(gl-draw-yard applications/draw_yard.c simulation.c)
  target_include_directories(gl-draw-yard PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(gl-draw-yard PRIVATE ${ZSPAN_SYSTEM_OSMESA} ${ZSPAN_MUJOCO})
  zspan_test(gl-mujoco SOURCES applications/mujoco.c engines.c LIBRARIES zspan_test_support)
  add_dependencies(test-gl-mujoco gl-draw-yard zspan zspan_gl)
else()
  message(STATUS "Skipping the MuJoCo tests, which need its library, OSMesa and the command")
endif()

# A sanitized library cannot be loaded by a program that is not.
if(ZSPAN_HAS_GLX AND TARGET zspan AND NOT ZSPAN_SANITIZE)
  zspan_test(gl-openscad SOURCES applications/openscad.c engines.c server.c
             LIBRARIES zspan_image zspan_test_support X11::X11)
  add_dependencies(test-gl-openscad zspan zspan_gl)
else()
  message(STATUS "Skipping the OpenSCAD tests, which need X11, the command and no sanitizer")
endif()

if(ZSPAN_HAS_GLX AND ZSPAN_EGL_INCLUDE_DIR)
  foreach(name glx egl_x11 swaps window_life)
    string(REPLACE _ - test gl-${name})
    zspan_test(${test} SOURCES window/${name}.c window/window.c server.c
               LIBRARIES zspan_gl zspan_test_support X11::X11 Threads::Threads)
  endforeach()
else()
  message(STATUS "Skipping the GLX tests, which need X11 and EGL")
endif()

find_package(GLUT QUIET)
if(ZSPAN_HAS_GLX AND GLUT_FOUND AND TARGET zspan)
  add_subdirectory(${PROJECT_SOURCE_DIR}/docs/examples/gl examples)
  get_property(examples DIRECTORY ${PROJECT_SOURCE_DIR}/docs/examples/gl
               PROPERTY BUILDSYSTEM_TARGETS)
  zspan_test(gl-examples SOURCES examples.c server.c LIBRARIES zspan_test_support X11::X11)
  add_dependencies(test-gl-examples ${examples} zspan zspan_gl)
else()
  message(STATUS "Skipping the GLUT examples, which need X11, freeglut and the command")
endif()
