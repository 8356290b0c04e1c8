foreach(topic elementary matrix transform camera projection depth)
  zspan_test(math-${topic} SOURCES ${topic}.c LIBRARIES zspan_math zspan_test_support)
endforeach()

pkg_check_modules(GLU IMPORTED_TARGET glu)
pkg_check_modules(OSMESA IMPORTED_TARGET osmesa)
if(GLU_FOUND AND OSMESA_FOUND)
  # OSMesa comes first, so that GLU's calls reach its context.
  zspan_test(math-glu SOURCES glu.c
             LIBRARIES zspan_math zspan_test_support PkgConfig::OSMESA PkgConfig::GLU)
  # Mesa keeps its screen and buffers until the process ends.
  set_tests_properties(math-glu PROPERTIES ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
else()
  message(STATUS "Skipping the comparisons with GLU, which need GLU and OSMesa")
endif()
