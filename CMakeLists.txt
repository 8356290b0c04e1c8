cmake_minimum_required(VERSION 3.18)
project(zspan VERSION 1.0.0 LANGUAGES C)

if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

option(ZSPAN_TESTS "Build the tests" ON)
option(ZSPAN_WERROR "Treat warnings in the source as errors" OFF)
set(ZSPAN_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A fused multiply-add rounds once where other CPUs round twice, so pixels would differ.
add_compile_options(-ffp-contract=off -fno-math-errno)
add_compile_definitions(_GNU_SOURCE)
if(ZSPAN_SANITIZE)
  add_compile_options(-fsanitize=${ZSPAN_SANITIZE} -fno-sanitize-recover=all -g1)
  add_link_options(-fsanitize=${ZSPAN_SANITIZE})
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig)

# Gives a target under src/ its include paths and the strict warnings.
function(zspan_source_target target)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/include
                                              ${PROJECT_SOURCE_DIR}/src)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
    -Wcast-qual -Wwrite-strings -Wundef -Wvla -Wformat=2 $<$<BOOL:${ZSPAN_WERROR}>:-Werror>)
endfunction()

# Each folder may link only those before it.
foreach(folder math pipeline image model scene lab cli viewer gl)
  if(EXISTS ${PROJECT_SOURCE_DIR}/src/${folder}/CMakeLists.txt)
    add_subdirectory(src/${folder})
  endif()
endforeach()

if(ZSPAN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
