find_library(ZSPAN_SYSTEM_OSMESA OSMesa)
pkg_check_modules(BENCH_ASSIMP IMPORTED_TARGET assimp)
if(NOT ZSPAN_SYSTEM_OSMESA OR NOT BENCH_ASSIMP_FOUND OR NOT TARGET zspan_model
   OR NOT TARGET zspan_core)
  message(STATUS "Skipping the benchmark, which needs OSMesa and assimp")
  return()
endif()

add_executable(bench child.c contest.c frames.c main.c measure.c mesh.c native.c opengl.c options.c
                     process.c readers.c savers.c scaling.c staged.c workload.c ../model/archive.c)
target_link_libraries(bench PRIVATE zspan_model zspan_image zspan_core PkgConfig::BENCH_ASSIMP
                                    PkgConfig::DEFLATE ${CMAKE_DL_LIBS} m)
set_target_properties(bench PROPERTIES OUTPUT_NAME benchmark) # this folder has the shorter name
target_include_directories(bench PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(bench PRIVATE BUILD_DIR="${PROJECT_BINARY_DIR}"
                                         SYSTEM_OSMESA="${ZSPAN_SYSTEM_OSMESA}")
foreach(measured zspan zspan_gl)
  if(TARGET ${measured})
    add_dependencies(bench ${measured})
  endif()
endforeach()

add_library(frame-clock MODULE programs/frame_clock.c measure.c)
target_link_libraries(frame-clock PRIVATE ${CMAKE_DL_LIBS} m)
target_include_directories(frame-clock PRIVATE ${PROJECT_SOURCE_DIR}/tests
                                               ${PROJECT_SOURCE_DIR}/include)
set_target_properties(frame-clock PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests
                                             C_VISIBILITY_PRESET default)
add_dependencies(bench frame-clock)

find_library(ZSPAN_MUJOCO mujoco)
if(ZSPAN_MUJOCO AND TARGET zspan_gl)
  add_executable(stage programs/everyday.c programs/mujoco.c programs/stage.c measure.c
                       ../gl/simulation.c)
  target_include_directories(stage PRIVATE ${PROJECT_SOURCE_DIR}/tests
                                           ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(stage PRIVATE ${ZSPAN_SYSTEM_OSMESA} ${ZSPAN_MUJOCO} m)
  add_dependencies(bench stage)
  add_test(NAME bench-everyday COMMAND bench everyday --frames 1)
else()
  message(STATUS "Skipping the benchmark's programs, which need MuJoCo and the OpenGL library")
endif()

# Every workload on every back end, small. It fails if pictures disagree; the times do not matter.
add_test(NAME bench COMMAND bench frames readers --frames 1 --size 480x270 --triangles 20000
                                  --model ${PROJECT_SOURCE_DIR}/assets/knot.obj)
