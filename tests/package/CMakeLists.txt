add_library(zspan_test_shell STATIC shell.c)
target_link_libraries(zspan_test_shell PUBLIC zspan_test_support)
get_filename_component(cmake_folder ${CMAKE_COMMAND} DIRECTORY)
target_compile_definitions(zspan_test_shell PRIVATE
  SOURCE_DIR="${PROJECT_SOURCE_DIR}" BUILD_DIR="${PROJECT_BINARY_DIR}"
  C_COMPILER="${CMAKE_C_COMPILER}" CMAKE_DIR="${cmake_folder}")

add_subdirectory(${PROJECT_SOURCE_DIR}/docs/examples examples)
get_property(examples DIRECTORY ${PROJECT_SOURCE_DIR}/docs/examples PROPERTY BUILDSYSTEM_TARGETS)
foreach(example ${examples})
  zspan_source_target(${example})
endforeach()
if(TARGET zspan_scene)
  zspan_test(package-examples SOURCES examples.c LIBRARIES zspan::scene zspan_test_shell)
  add_dependencies(test-package-examples ${examples})
endif()

if(ZSPAN_SANITIZE)
  message(STATUS "Skipping the tests of packaging, which a build without sanitizers runs")
  return()
endif()

zspan_test(package-layers SOURCES layers.c LIBRARIES zspan_test_shell)
zspan_test(package-core SOURCES core.c LIBRARIES zspan_test_shell)
add_dependencies(test-package-core example-triangle zspan_core_shared)

if(TARGET zspan_scene_shared)
  zspan_test(package-released SOURCES released.c LIBRARIES zspan_core zspan_test_shell)
  target_compile_definitions(test-package-released PRIVATE PROJECT_VERSION="${PROJECT_VERSION}")
  add_dependencies(test-package-released zspan_scene_shared ${examples})
  # Compiled here too, so that the linters see it.
  add_library(zspan_test_released_rest OBJECT released/rest.c)
  target_link_libraries(zspan_test_released_rest PRIVATE zspan_core)
endif()

find_program(ZSPAN_PYTHON python3)
if(NOT ZSPAN_INSTALL OR NOT TARGET zspan_manual OR NOT ZSPAN_PYTHON)
  message(STATUS "Skipping the tests of an installation, which need the command and Python")
  return()
endif()

zspan_test(package-install SOURCES install.c LIBRARIES zspan_test_shell)
target_compile_definitions(test-package-install PRIVATE
  PREFIX="${CMAKE_INSTALL_PREFIX}" LIBDIR="${CMAKE_INSTALL_LIBDIR}"
  HAS_VIEWER=$<TARGET_EXISTS:zspan-view> HAS_GL=$<TARGET_EXISTS:zspan_gl>)
zspan_test(package-interface SOURCES interface.c LIBRARIES zspan_test_shell)
