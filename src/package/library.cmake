# zspan_public_library(FILE_NAME STATIC target SHARED target ALIAS name PARTS target...)
#
# Makes libFILE_NAME.a and libFILE_NAME.so from the objects of PARTS, which are compiled once.
# Users know them as zspan::ALIAS_static and zspan::ALIAS.
function(zspan_public_library file_name)
  cmake_parse_arguments(ARG "" "STATIC;SHARED;ALIAS" "PARTS" ${ARGN})
  list(TRANSFORM ARG_PARTS REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
  add_library(${ARG_SHARED} SHARED ${objects})

  if(ZSPAN_SANITIZE)
    # The sanitizers' own hidden symbols have to stay global.
    add_library(${ARG_STATIC} STATIC ${objects})
  else()
    # Hidden names in an archive still collide with a program's. Once the objects are linked into
    # one, nothing else needs those names, and they can be made local.
    set(sealed ${CMAKE_CURRENT_BINARY_DIR}/${CMAKE_CFG_INTDIR}/${file_name}.o)
    add_custom_command(OUTPUT ${sealed} DEPENDS ${ARG_PARTS} ${objects}
      COMMAND ${CMAKE_LINKER} -r -o ${sealed} ${objects}
      COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${sealed}
      COMMENT "Sealing ${file_name}.o" COMMAND_EXPAND_LISTS VERBATIM)
    add_library(${ARG_STATIC} STATIC ${sealed})
    target_link_options(${ARG_SHARED} PRIVATE LINKER:--no-undefined)
  endif()

  foreach(target ${ARG_STATIC} ${ARG_SHARED})
    add_dependencies(${target} ${ARG_PARTS})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${file_name} LINKER_LANGUAGE C
      ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
    target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
    target_link_libraries(${target} PUBLIC Threads::Threads m)
  endforeach()
  set_target_properties(${ARG_STATIC} PROPERTIES EXPORT_NAME ${ARG_ALIAS}_static)
  set_target_properties(${ARG_SHARED} PROPERTIES EXPORT_NAME ${ARG_ALIAS}
    SOVERSION ${ZSPAN_SOVERSION}
    VERSION ${ZSPAN_SOVERSION}.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH})

  # A project that builds zspan itself chooses as it does for its own libraries.
  add_library(zspan::${ARG_ALIAS}_static ALIAS ${ARG_STATIC})
  if(BUILD_SHARED_LIBS)
    add_library(zspan::${ARG_ALIAS} ALIAS ${ARG_SHARED})
  else()
    add_library(zspan::${ARG_ALIAS} ALIAS ${ARG_STATIC})
  endif()
endfunction()
