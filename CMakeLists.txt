cmake_minimum_required(VERSION 3.18)
project(zspan VERSION 1.1.0 LANGUAGES C
        DESCRIPTION "CPU rasterizer that gives the same pixels on every machine")

# The number in the sonames. Structs grow without changing it: see "Compatibility" in docs/api.md.
set(ZSPAN_SOVERSION 1)

# Inside another project, only libzspan is built unless more is asked for.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(ZSPAN_SCENE "Build libzspan-scene, if the libraries that it needs are found" ${top_level})
option(ZSPAN_ASSIMP "Read FBX, Collada and more, if assimp is found" ON)
option(ZSPAN_DRACO "Read glTF meshes that Draco has compressed, if it is found" ON)
option(ZSPAN_COMMAND "Build the zspan command, if libzspan-scene is built" ${top_level})
option(ZSPAN_VIEWER "Build zspan-view, if the command is built and SDL2 is found" ON)
option(ZSPAN_GL "Build the OpenGL library, if OpenGL's headers are found" ${top_level})
option(ZSPAN_GL_X11 "Give the OpenGL library GLX, and EGL windows, if X11's headers are found" ON)
option(ZSPAN_TESTS "Build the tests and examples, if cmocka is found" ${top_level})
option(ZSPAN_INSTALL "Make rules for installing and for CPack" ${top_level})
option(ZSPAN_WERROR "Treat warnings in the source as errors" OFF)
set(ZSPAN_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

include(GNUInstallDirs)
include(src/package/compiler.cmake)
include(src/package/layers.cmake)
include(src/package/library.cmake)

find_package(Threads REQUIRED)
if(ZSPAN_SCENE OR ZSPAN_TESTS)
  find_package(PkgConfig QUIET)
endif()

zspan_add_layer(system)
zspan_add_layer(math)
zspan_add_layer(pipeline)

if(ZSPAN_SCENE AND PKG_CONFIG_FOUND)
  pkg_check_modules(DEFLATE IMPORTED_TARGET GLOBAL libdeflate)
  pkg_check_modules(JANSSON IMPORTED_TARGET GLOBAL jansson)
  pkg_check_modules(EXPAT IMPORTED_TARGET GLOBAL expat)
  pkg_check_modules(MINIZIP IMPORTED_TARGET GLOBAL minizip)
  find_path(STB_INCLUDE_DIR stb_image_write.h PATH_SUFFIXES stb)
endif()
if(ZSPAN_SCENE AND DEFLATE_FOUND AND JANSSON_FOUND AND EXPAT_FOUND AND MINIZIP_FOUND
   AND STB_INCLUDE_DIR)
  zspan_add_layer(image)
  zspan_add_layer(model)
  zspan_add_layer(settings)
  zspan_add_layer(scene)
  zspan_add_layer(render)
elseif(ZSPAN_SCENE)
  message(STATUS "Leaving out libzspan-scene and the command: "
                 "they need pkg-config, stb, libdeflate, jansson, expat and minizip")
endif()

if(ZSPAN_COMMAND AND TARGET zspan_scene)
  zspan_add_layer(lab)
  zspan_add_layer(console)
  zspan_add_layer(cli)
  if(ZSPAN_VIEWER)
    zspan_add_layer(viewer)
  endif()
endif()

if(ZSPAN_GL)
  zspan_add_layer(gl)
endif()

# pip sets SKBUILD. The tests use the same package, in build/python.
if(SKBUILD OR ZSPAN_TESTS)
  zspan_add_layer(python)
endif()

if(ZSPAN_INSTALL)
  add_subdirectory(src/package)
endif()

if(ZSPAN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
