# Once as the product has the folder, and once with its fallbacks in plain POSIX.
zspan_test(system SOURCES system.c LIBRARIES zspan_system zspan_test_support)

file(GLOB_RECURSE sources ${PROJECT_SOURCE_DIR}/src/system/*.c)
add_library(zspan_system_posix STATIC ${sources})
zspan_source_target(zspan_system_posix)
target_compile_definitions(zspan_system_posix PUBLIC ZSPAN_POSIX_ONLY PRIVATE LIBRARY_FOLDER="lib")
zspan_test(system-posix SOURCES system.c
           LIBRARIES zspan_system_posix zspan_test_support Threads::Threads ${CMAKE_DL_LIBS})

zspan_test(system-isolated SOURCES isolated.c LIBRARIES zspan_system zspan_test_support)
