add_library(zspan_model STATIC
  array.c from_arrays.c key_set.c load.c loader.c reference.c scan.c shapes.c text.c
  formats/obj/chunk.c formats/obj/mtl.c formats/obj/obj.c
  formats/ply/header.c formats/ply/ply.c
  formats/stl/binary.c formats/stl/text.c
  materials/maps.c materials/material.c
  mesh/edges.c mesh/finish.c mesh/mesh.c mesh/normals.c mesh/primitives.c mesh/surface.c
  mesh/tangents.c mesh/triangulate.c mesh/vertices.c)
zspan_source_target(zspan_model)
target_link_libraries(zspan_model PUBLIC zspan_image zspan_core m)

if(ZSPAN_ASSIMP)
  pkg_check_modules(ASSIMP assimp>=5.1)
endif()
if(ZSPAN_ASSIMP AND ASSIMP_FOUND)
  # Opened at run time: linking it would slow the start of every render.
  string(REGEX MATCH "^[0-9]+" assimp_major ${ASSIMP_VERSION})
  target_sources(zspan_model PRIVATE
    formats/assimp/gltf_extensions.c formats/assimp/import.c formats/assimp/material.c
    formats/assimp/scene.c)
  target_compile_definitions(zspan_model PRIVATE ASSIMP_SONAME="libassimp.so.${assimp_major}"
                                         PUBLIC ZSPAN_HAS_ASSIMP)
  target_include_directories(zspan_model SYSTEM PRIVATE ${ASSIMP_INCLUDE_DIRS})
  target_link_libraries(zspan_model PRIVATE ${CMAKE_DL_LIBS} Threads::Threads)
  # Compiled all the same, so that it cannot go stale.
  add_library(zspan_no_assimp OBJECT formats/assimp/absent.c)
  zspan_source_target(zspan_no_assimp)
  if(ZSPAN_SANITIZE)
    # The sanitizers can follow assimp's exceptions only if the C++ runtime is there from the start.
    target_link_options(zspan_model INTERFACE
      LINKER:--push-state,--no-as-needed,-l:libstdc++.so.6,--pop-state)
  endif()
else()
  target_sources(zspan_model PRIVATE formats/assimp/absent.c)
endif()
