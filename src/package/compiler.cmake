# How zspan is compiled. None of it reaches a project that includes zspan.

if(top_level)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
elseif(NOT CMAKE_C_FLAGS MATCHES "-O")
  # A project that names no build type should still get a fast rasterizer.
  add_compile_options($<$<CONFIG:>:-O2>)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Inherited settings that would do harm: fast maths changes pixels, names cannot be made local in
# an object that is still bytecode, and files have static names in common.
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)
set(CMAKE_UNITY_BUILD OFF)
if(NOT top_level OR CMAKE_C_FLAGS MATCHES "-flto|fast|math")
  add_compile_options(-fno-fast-math -fno-lto)
endif()

# A fused multiply-add rounds once where other CPUs round twice, so pixels would differ.
add_compile_options(-ffp-contract=off -fno-math-errno)
add_compile_definitions(_GNU_SOURCE)
if(ZSPAN_SANITIZE)
  add_compile_options(-fsanitize=${ZSPAN_SANITIZE} -fno-sanitize-recover=all -g1)
  add_link_options(-fsanitize=${ZSPAN_SANITIZE})
endif()

# Gives a target under src/ its include paths and the strict warnings.
function(zspan_source_target target)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/include
                                              ${PROJECT_SOURCE_DIR}/src)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
    -Wcast-qual -Wwrite-strings -Wundef -Wvla -Wformat=2 $<$<BOOL:${ZSPAN_WERROR}>:-Werror>)
endfunction()
