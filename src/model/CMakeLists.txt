add_library(zspan_model STATIC
  array.c edges.c finish.c key_set.c load.c loader.c maps.c material.c mesh.c mtl.c normals.c obj.c
  obj_chunk.c ply.c ply_header.c primitives.c reference.c scan.c shapes.c stl.c surface.c
  tangents.c text.c triangulate.c vertices.c no_assimp.c)
zspan_source_target(zspan_model)
target_link_libraries(zspan_model PUBLIC zspan_image zspan_core m)
