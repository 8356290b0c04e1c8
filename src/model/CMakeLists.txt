add_library(zspan_model STATIC
  array.c edges.c finish.c key_set.c load.c loader.c maps.c material.c mesh.c mtl.c normals.c
  obj.c obj_chunk.c ply.c ply_header.c primitives.c reference.c scan.c shapes.c stl_binary.c
  stl_text.c surface.c tangents.c text.c triangulate.c vertices.c)
zspan_source_target(zspan_model)
target_link_libraries(zspan_model PUBLIC zspan_image zspan_core m)

if(ZSPAN_ASSIMP)
  pkg_check_modules(ASSIMP assimp>=5.1)
endif()
if(ZSPAN_ASSIMP AND ASSIMP_FOUND)
  # Opened at run time: linking it would slow the start of every render.
  string(REGEX MATCH "^[0-9]+" assimp_major ${ASSIMP_VERSION})
  target_sources(zspan_model PRIVATE
    assimp_import.c assimp_material.c assimp_scene.c gltf_extensions.c)
  target_compile_definitions(zspan_model PRIVATE ASSIMP_SONAME="libassimp.so.${assimp_major}"
                                         PUBLIC ZSPAN_HAS_ASSIMP)
  target_include_directories(zspan_model SYSTEM PRIVATE ${ASSIMP_INCLUDE_DIRS})
  target_link_libraries(zspan_model PRIVATE ${CMAKE_DL_LIBS} Threads::Threads)
  # Compiled all the same, so that it cannot go stale.
  add_library(zspan_no_assimp OBJECT no_assimp.c)
  zspan_source_target(zspan_no_assimp)
  if(ZSPAN_SANITIZE)
    # The sanitizers can follow assimp's exceptions only if the C++ runtime is there from the start.
    target_link_options(zspan_model INTERFACE
      LINKER:--push-state,--no-as-needed,-l:libstdc++.so.6,--pop-state)
  endif()
else()
  target_sources(zspan_model PRIVATE no_assimp.c)
endif()
