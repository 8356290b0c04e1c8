option(ZSPAN_FUZZ "Link the fuzzers with libFuzzer, as ./run fuzz does" OFF)

# Tracing each comparison finds keywords. The pipeline has none, so it only slows it.
foreach(kernels zspan_kernels_baseline zspan_kernels_avx2 zspan_kernels_avx512 zspan_pipeline)
  if(ZSPAN_FUZZ AND TARGET ${kernels})
    target_compile_options(${kernels} PRIVATE -fno-sanitize-coverage=trace-cmp)
  endif()
endforeach()

# zspan_fuzzer(NAME SOURCES file... LIBRARIES target...): the libFuzzer program fuzz-NAME or, in
# any other build, a test that gives the same entry point its seeds and some mutants of them.
function(zspan_fuzzer name)
  cmake_parse_arguments(FUZZ "" "" "SOURCES;LIBRARIES" ${ARGN})
  list(GET FUZZ_LIBRARIES 0 subject)
  if(NOT TARGET ${subject})
    message(STATUS "Skipping the ${name} fuzzer, which needs ${subject}")
  elseif(ZSPAN_FUZZ)
    add_executable(fuzz-${name} ${name}.c ${FUZZ_SOURCES})
    target_include_directories(fuzz-${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
    target_link_libraries(fuzz-${name} PRIVATE ${FUZZ_LIBRARIES})
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  else()
    zspan_test(fuzz-${name} SOURCES replay.c ${name}.c ${FUZZ_SOURCES}
               LIBRARIES ${FUZZ_LIBRARIES} zspan_test_support)
    target_compile_definitions(test-fuzz-${name} PRIVATE FUZZER="${name}")
  endif()
endfunction()

foreach(format obj mtl stl ply gltf off points gzip)
  zspan_fuzzer(${format} SOURCES ../model/promises.c LIBRARIES zspan_model)
endforeach()
zspan_fuzzer(3mf SOURCES ../model/archive.c ../model/promises.c
             LIBRARIES zspan_model PkgConfig::DEFLATE)
zspan_fuzzer(image LIBRARIES zspan_image)
zspan_fuzzer(poses LIBRARIES zspan_scene)
zspan_fuzzer(scene LIBRARIES zspan_render)
zspan_fuzzer(flags LIBRARIES zspan_cli)
zspan_fuzzer(gl SOURCES gl/arguments.c gl/objects.c input.c LIBRARIES zspan_gl_objects)
zspan_fuzzer(draw SOURCES draw_arrays.c draw_state.c input.c LIBRARIES zspan_core)
