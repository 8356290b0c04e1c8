# The examples of the C API. With zspan installed, this folder builds by itself.
cmake_minimum_required(VERSION 3.18)
project(zspan-examples LANGUAGES C)

if(NOT TARGET zspan::zspan)
  find_package(zspan 1.0 REQUIRED)
endif()

function(add_example name library)
  add_executable(example-${name} ${name}.c)
  target_link_libraries(example-${name} PRIVATE ${library})
  set_target_properties(example-${name} PROPERTIES OUTPUT_NAME ${name}
                        RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/examples)
endfunction()

add_example(triangle zspan::zspan)
if(TARGET zspan::scene)
  add_example(lit zspan::scene)
  add_example(shaders zspan::scene)
  add_example(model zspan::scene)
  target_link_libraries(example-shaders PRIVATE m)
endif()
