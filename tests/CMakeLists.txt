if(PKG_CONFIG_FOUND)
  pkg_check_modules(CMOCKA IMPORTED_TARGET cmocka)
endif()
if(NOT CMOCKA_FOUND)
  message(STATUS "Leaving out the tests: they need pkg-config and cmocka")
  return()
endif()

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

# zspan_test(NAME SOURCES file... LIBRARIES target...): one cmocka program, run by ctest.
# It finds the checkout at SOURCE_DIR and the build at BUILD_DIR. Status 77 is a skip.
function(zspan_test name)
  cmake_parse_arguments(TEST "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(test-${name} ${TEST_SOURCES})
  target_link_libraries(test-${name} PRIVATE ${TEST_LIBRARIES} PkgConfig::CMOCKA m)
  target_include_directories(test-${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(test-${name} PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                  BUILD_DIR="${PROJECT_BINARY_DIR}")
  add_test(NAME ${name} COMMAND test-${name})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
endfunction()

foreach(folder support system math pipeline)
  add_subdirectory(${folder})
endforeach()
if(TARGET zspan_scene)
  foreach(folder image model settings scene render lab console cli viewer)
    add_subdirectory(${folder})
  endforeach()
endif()
foreach(folder gl bench fuzz package python)
  add_subdirectory(${folder})
endforeach()

# builds/compare compiles it. This only tells clang-tidy how.
add_library(zspan_glibc_names OBJECT EXCLUDE_FROM_ALL builds/glibc_names.c)
