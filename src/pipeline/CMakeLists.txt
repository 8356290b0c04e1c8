add_library(zspan_pipeline OBJECT
  draw_state.c light_state.c patches.c physical_state.c plane.c sketch.c texture_state.c
  api/check.c api/check_state.c api/clear.c api/context.c api/draw.c api/engine.c api/released.c
  api/target.c api/texture.c api/trace.c api/transfer.c api/version.c
  engine/arena.c engine/defer.c engine/pass.c engine/pool.c engine/queue.c
  geometry/bin.c geometry/clip.c geometry/vertex_store.c
  raster/probe.c)
zspan_source_target(zspan_pipeline)
# Vectors pass only between static functions, so how they would cross a library's ABI is moot.
target_compile_options(zspan_pipeline PRIVATE -Wno-psabi)
set(parts zspan_system_core zspan_math zspan_pipeline)

# The stages are headers, which front_end.c and back_end.c compile for one instruction set.
function(zspan_kernels name)
  add_library(zspan_kernels_${name} OBJECT geometry/front_end.c raster/back_end.c)
  zspan_source_target(zspan_kernels_${name})
  target_compile_options(zspan_kernels_${name} PRIVATE -Wno-psabi ${ARGN})
  target_compile_definitions(zspan_kernels_${name} PRIVATE
    FRONT_KERNELS=front_kernels_${name} BACK_KERNELS=back_kernels_${name})
  set(parts ${parts} zspan_kernels_${name} PARENT_SCOPE)
endfunction()

zspan_kernels(baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  set(avx2 -mavx2 -mbmi -mbmi2 -mpopcnt)
  zspan_kernels(avx2 ${avx2})
  zspan_kernels(avx512 ${avx2} -mavx512f -mavx512bw -mavx512dq -mavx512vl)
  target_compile_definitions(zspan_pipeline PRIVATE ZSPAN_X86_KERNELS)
endif()

zspan_public_library(zspan STATIC zspan_core SHARED zspan_core_shared ALIAS zspan PARTS ${parts})
