# find_package(zspan [COMPONENTS scene]) gives zspan::zspan and, if it was built, zspan::scene.
# Both are shared libraries; zspan::zspan_static and zspan::scene_static are the archives.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/zspan-targets.cmake)

foreach(zspan_component ${zspan_FIND_COMPONENTS})
  if(TARGET zspan::${zspan_component})
    set(zspan_${zspan_component}_FOUND TRUE)
  elseif(zspan_FIND_REQUIRED_${zspan_component})
    set(zspan_FOUND FALSE)
    set(zspan_NOT_FOUND_MESSAGE "This zspan was built without '${zspan_component}'.")
  endif()
endforeach()
