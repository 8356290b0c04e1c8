if(NOT TARGET zspan_core)
  return()
endif()

# The gallery and its program need only the core, so that they can be built for any machine.
add_library(zspan_gallery STATIC gallery/features.c gallery/gallery.c gallery/geometry.c
                                 gallery/map.c gallery/units.c)
target_include_directories(zspan_gallery PUBLIC ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(zspan_gallery PUBLIC zspan_core m)
add_executable(gallery-hashes gallery/hashes.c)
target_link_libraries(gallery-hashes PRIVATE zspan_gallery)

add_library(zspan_rig STATIC rig.c)
target_link_libraries(zspan_rig PUBLIC zspan_core zspan_test_support)

foreach(topic arrays attachments clipping context coverage crowding depth errors layers lighting
              lines multisample output passes polygons shader shadows target texture trace units)
  zspan_test(pipeline-${topic} SOURCES ${topic}.c LIBRARIES zspan_rig)
endforeach()
target_include_directories(test-pipeline-crowding PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_include_directories(test-pipeline-shadows PRIVATE ${PROJECT_SOURCE_DIR}/src)
foreach(topic physical studio)
  zspan_test(pipeline-${topic} SOURCES ${topic}.c LIBRARIES zspan_rig)
endforeach()
foreach(topic blending geometry patches sketches states)
  zspan_test(pipeline-shortcuts-${topic} SOURCES shortcuts/${topic}.c shortcuts/trio.c
             LIBRARIES zspan_rig)
  target_include_directories(test-pipeline-shortcuts-${topic} PRIVATE ${PROJECT_SOURCE_DIR}/src)
endforeach()
zspan_test(pipeline-same-pixels SOURCES same_pixels.c LIBRARIES zspan_gallery zspan_test_support)
zspan_test(pipeline-memory SOURCES memory.c LIBRARIES zspan_gallery zspan_rig)
foreach(function malloc calloc realloc aligned_alloc free pthread_create)
  target_link_options(test-pipeline-memory PRIVATE LINKER:--wrap=${function})
endforeach()

pkg_check_modules(OSMESA IMPORTED_TARGET osmesa)
if(OSMESA_FOUND)
  zspan_test(pipeline-llvmpipe SOURCES llvmpipe.c replay.c
             LIBRARIES zspan_gallery zspan_test_support PkgConfig::OSMESA)
  # Mesa keeps its screen, threads and compiled code until the process ends.
  set_tests_properties(pipeline-llvmpipe PROPERTIES ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
else()
  message(STATUS "Skipping the comparisons with llvmpipe, which need OSMesa")
endif()
