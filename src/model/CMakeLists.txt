add_library(zspan_model STATIC
  array.c from_arrays.c json.c key_set.c load.c loader.c reference.c scan.c shapes.c text.c
  formats/choose.c formats/gzip.c formats/off.c formats/points.c
  formats/3mf/3mf.c formats/3mf/build.c formats/3mf/coats.c formats/3mf/layers.c
  formats/3mf/model_file.c formats/3mf/modifiers.c formats/3mf/package.c formats/3mf/values.c
  formats/3mf/xml.c formats/3mf/zip.c
  formats/gltf/accessor.c formats/gltf/buffers.c formats/gltf/document.c formats/gltf/draco.c
  formats/gltf/gltf.c formats/gltf/material.c formats/gltf/meshopt.c formats/gltf/nodes.c
  formats/gltf/primitive.c formats/gltf/vertices.c
  formats/obj/chunk.c formats/obj/mtl.c formats/obj/obj.c
  formats/ply/header.c formats/ply/ply.c
  formats/stl/binary.c formats/stl/text.c
  materials/maps.c materials/material.c
  mesh/edges.c mesh/finish.c mesh/mesh.c mesh/normals.c mesh/primitives.c mesh/surface.c
  mesh/tangents.c mesh/triangulate.c mesh/vertices.c)
zspan_source_target(zspan_model)
target_link_libraries(zspan_model PUBLIC zspan_image zspan_core PkgConfig::JANSSON m
                      PRIVATE PkgConfig::DEFLATE PkgConfig::EXPAT PkgConfig::MINIZIP)

if(ZSPAN_ASSIMP)
  pkg_check_modules(ASSIMP assimp>=5.1)
endif()
if(ZSPAN_ASSIMP AND ASSIMP_FOUND)
  # Opened at run time: linking it would slow the start of every render.
  string(REGEX MATCH "^[0-9]+" assimp_major ${ASSIMP_VERSION})
  target_sources(zspan_model PRIVATE
    formats/assimp/import.c formats/assimp/material.c formats/assimp/scene.c
    formats/assimp/transfer.c)
  target_compile_definitions(zspan_model PRIVATE ASSIMP_SONAME="libassimp.so.${assimp_major}"
                                         PUBLIC ZSPAN_HAS_ASSIMP)
  target_include_directories(zspan_model SYSTEM PRIVATE ${ASSIMP_INCLUDE_DIRS})
  # Compiled all the same, so that it cannot go stale.
  add_library(zspan_no_assimp OBJECT formats/assimp/absent.c)
  zspan_source_target(zspan_no_assimp)
else()
  target_sources(zspan_model PRIVATE formats/assimp/absent.c)
endif()

# Draco has only a C++ interface. The module that wraps it is opened at run time too.
set(draco_module libzspan-draco-${ZSPAN_SOVERSION}.so)
set_source_files_properties(formats/gltf/draco.c PROPERTIES
                            COMPILE_DEFINITIONS DRACO_MODULE="${draco_module}")
if(ZSPAN_DRACO)
  pkg_check_modules(DRACO IMPORTED_TARGET draco)
endif()
if(ZSPAN_DRACO AND DRACO_FOUND)
  include(CheckLanguage)
  check_language(CXX)
endif()
if(ZSPAN_DRACO AND DRACO_FOUND AND CMAKE_CXX_COMPILER)
  enable_language(CXX)
  add_library(zspan_draco MODULE formats/gltf/draco_module.cpp)
  set_target_properties(zspan_draco PROPERTIES OUTPUT_NAME ${draco_module} PREFIX "" SUFFIX ""
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib CXX_STANDARD 17 CXX_VISIBILITY_PRESET hidden)
  # Its compiler need not be the one whose sanitizers the program has. Sized deallocation would
  # ask for a newer C++ runtime than the wheel may.
  target_compile_options(zspan_draco PRIVATE -fno-sanitize=all -fno-sized-deallocation)
  target_link_options(zspan_draco PRIVATE -fno-sanitize=all)
  target_link_libraries(zspan_draco PRIVATE PkgConfig::DRACO)
  add_dependencies(zspan_model zspan_draco)
  target_compile_definitions(zspan_model INTERFACE ZSPAN_HAS_DRACO)
endif()

if(ZSPAN_SANITIZE)
  # The sanitizers can follow exceptions only if the C++ runtime is there from the start.
  target_link_options(zspan_model INTERFACE
    LINKER:--push-state,--no-as-needed,-l:libstdc++.so.6,--pop-state)
endif()
