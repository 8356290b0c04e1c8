add_library(zspan_image STATIC
  canvas.c color_map.c deflate_join.c deflate_runs.c font.c image.c label.c npy.c output.c
  pixels.c png.c
  decode/common.c decode/encoded.c decode/guards.c decode/pnm.c decode/psd.c decode/webp.c)
zspan_source_target(zspan_image)
target_include_directories(zspan_image SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_link_libraries(zspan_image PUBLIC zspan_system PRIVATE PkgConfig::DEFLATE m)

# stb declares functions that it never defines, and its row filter is slow unless vectorised.
set_property(SOURCE decode/common.c png.c PROPERTY COMPILE_OPTIONS -Wno-unused-function)
set_property(SOURCE png.c APPEND PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
# On damaged data its decoders overflow sums, and shift zero too far. The pixels are rubbish anyway.
set_property(SOURCE decode/common.c APPEND PROPERTY COMPILE_OPTIONS -fwrapv -fno-sanitize=shift)
