add_library(zspan_test_models STATIC archive.c glb.c loading.c promises.c)
target_link_libraries(zspan_test_models PUBLIC zspan_model zspan_test_support PkgConfig::DEFLATE)

foreach(topic obj stl ply gltf gltf_materials 3mf small_formats assimp text geometry materials
              shapes memory)
  zspan_test(model-${topic} SOURCES ${topic}.c
             LIBRARIES zspan_test_models zspan_test_failing_memory)
endforeach()
