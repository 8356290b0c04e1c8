# All that libzspan needs of the system.
add_library(zspan_system_core OBJECT pages.c quota.c threads.c)
zspan_source_target(zspan_system_core)

add_library(zspan_system STATIC
  caller.c file.c jobs.c library.c memory.c printable.c staging.c zeros.c
  process/child.c process/isolated.c process/program.c $<TARGET_OBJECTS:zspan_system_core>)
target_compile_definitions(zspan_system PRIVATE LIBRARY_FOLDER="${CMAKE_INSTALL_LIBDIR}")
zspan_source_target(zspan_system)
target_link_libraries(zspan_system PUBLIC Threads::Threads ${CMAKE_DL_LIBS})
