# Puts the whole Python package together in build/python/zspan, which is what a wheel holds.
include(missing.cmake)
if(NOT TARGET zspan_manual OR NOT TARGET zspan_gl)
  if(SKBUILD)
    zspan_stop_for_missing_libraries()
  endif()
  message(STATUS "Leaving out the Python package: it needs the command and the OpenGL library")
  return()
elseif(ZSPAN_SANITIZE)
  message(STATUS "Leaving out the Python package: Python cannot load sanitized libraries")
  return()
endif()

set(package ${PROJECT_BINARY_DIR}/python/zspan)
set(native ${package}/native)
file(MAKE_DIRECTORY ${native}/gl)

# `source` is a file, or a target.
function(zspan_stage source destination)
  set(file ${source})
  if(TARGET ${source})
    set(file $<TARGET_FILE:${source}>)
  endif()
  add_custom_command(OUTPUT ${destination} DEPENDS ${source} VERBATIM
    COMMAND ${CMAKE_COMMAND} -E copy ${file} ${destination})
  set(staged ${staged} ${destination} PARENT_SCOPE)
endfunction()

set(staged ${package}/_keywords.py ${package}/depth.py)
add_custom_command(OUTPUT ${staged} DEPENDS zspan-generate VERBATIM
  COMMAND zspan-generate python-keywords ${package}/_keywords.py
  COMMAND zspan-generate python-depth ${package}/depth.py)

file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/zspan zspan/*.py)
foreach(module ${modules} py.typed)
  zspan_stage(${CMAKE_CURRENT_SOURCE_DIR}/zspan/${module} ${package}/${module})
endforeach()
zspan_stage(zspan_core_shared ${native}/libzspan.so.${ZSPAN_SOVERSION})
zspan_stage(zspan_scene_shared ${native}/libzspan-scene.so.${ZSPAN_SOVERSION})
zspan_stage(zspan ${native}/zspan)
zspan_stage(zspan_gl ${native}/gl/libGL.so.1)
if(TARGET zspan_draco)
  zspan_stage(zspan_draco ${native}/libzspan-draco-${ZSPAN_SOVERSION}.so)
endif()
if(SKBUILD AND TARGET zspan-view)
  zspan_stage(zspan-view ${native}/zspan-view)
endif()
add_custom_target(zspan_python ALL DEPENDS ${staged})

# A wheel cannot hold symbolic links, and copies would each have a current context of their own.
# So each other name of the OpenGL library is an empty library that needs it. Once one is loaded,
# the dynamic linker also gives it to whoever asks for that name, which is how enable_gl works.
get_directory_property(gl_names DIRECTORY ${PROJECT_SOURCE_DIR}/src/gl DEFINITION names)
if(NOT libOSMesa.so IN_LIST gl_names)
  message(FATAL_ERROR "src/gl/CMakeLists.txt must keep the library's other names in `names`")
endif()
file(CONFIGURE OUTPUT empty.c CONTENT "typedef int Nothing;\n")
add_library(zspan_python_empty OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty.c)
foreach(name ${gl_names})
  set(alias zspan_python_${name})
  add_library(${alias} SHARED $<TARGET_OBJECTS:zspan_python_empty>)
  target_link_options(${alias} PRIVATE LINKER:--no-as-needed)
  target_link_libraries(${alias} PRIVATE zspan_gl)
  set_target_properties(${alias} PROPERTIES PREFIX "" OUTPUT_NAME ${name} SUFFIX ""
    LIBRARY_OUTPUT_DIRECTORY ${native}/gl INSTALL_RPATH $ORIGIN BUILD_WITH_INSTALL_RPATH ON)
  add_dependencies(zspan_python ${alias})
endforeach()

if(SKBUILD)
  install(DIRECTORY ${package} DESTINATION . USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)
endif()
