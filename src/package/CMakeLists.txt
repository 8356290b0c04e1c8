# What `cmake --install` and CPack deliver. An installed tree works wherever it is moved to.
# The OpenGL library's private folder is installed by src/gl, which knows its names.
set(root ${PROJECT_SOURCE_DIR})

# ---- Libraries ----

set(libraries zspan_core zspan_core_shared)
set(modules zspan)
file(GLOB headers ${root}/include/zspan/*.h)
if(TARGET zspan_scene)
  list(APPEND libraries zspan_scene_static zspan_scene_shared)
  list(APPEND modules zspan-scene)
else()
  list(FILTER headers EXCLUDE REGEX "/(image|model|scene)\\.h$")
endif()
install(TARGETS ${libraries} EXPORT zspan INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
if(TARGET zspan_draco)
  install(TARGETS zspan_draco DESTINATION ${CMAKE_INSTALL_LIBDIR})
endif()
install(FILES ${headers} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/zspan)

set(pkgconfig_folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
file(RELATIVE_PATH to_include_folder ${pkgconfig_folder} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
foreach(module ${modules})
  configure_file(${module}.pc.in ${module}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${module}.pc
          DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

include(CMakePackageConfigHelpers)
write_basic_package_version_file(zspan-config-version.cmake COMPATIBILITY SameMajorVersion)
set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/zspan)
install(EXPORT zspan NAMESPACE zspan:: FILE zspan-targets.cmake DESTINATION ${cmake_folder})
install(FILES zspan-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/zspan-config-version.cmake
        DESTINATION ${cmake_folder})

# ---- Programs, and what goes with them ----

if(TARGET zspan)
  install(TARGETS zspan)
  install(DIRECTORY ${root}/assets/ DESTINATION ${CMAKE_INSTALL_DATADIR}/zspan
          PATTERN *.thumbnailer EXCLUDE)
  install(FILES ${root}/assets/zspan.thumbnailer DESTINATION ${CMAKE_INSTALL_DATADIR}/thumbnailers)
endif()
if(TARGET zspan_manual)
  install(FILES ${PROJECT_BINARY_DIR}/zspan.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/zspan.bash RENAME zspan
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()
if(TARGET zspan-view)
  install(TARGETS zspan-view)
endif()
install(DIRECTORY ${root}/docs/ DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/zspan)
install(FILES ${root}/LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/zspan RENAME copyright)

# Only wheel/link compiles this. It is a target so that the linters see it.
if(TARGET zspan_scene)
  add_library(zspan_wheel_objects OBJECT EXCLUDE_FROM_ALL wheel/arc4random.c)
  zspan_source_target(zspan_wheel_objects)
endif()

# ---- The Debian package ----

if(top_level)
  set(CPACK_GENERATOR DEB)
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/\\.git/" "^${root}/build/" "^${PROJECT_BINARY_DIR}/")
  set(CPACK_VERBATIM_VARIABLES ON)
  set(CPACK_STRIP_FILES ON)
  # Naming the component keeps CPack from overwriting the manifest of a real installation.
  set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} zspan Unspecified /)
  set(CPACK_PACKAGE_CONTACT "The zspan authors" CACHE STRING "The maintainer of the .deb")
  set(CPACK_PACKAGE_DESCRIPTION "Pictures and depth maps of 3D models with no GPU or display:
the zspan command, the C libraries and their headers.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # Opened at run time, so dpkg-shlibdeps does not see them.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libwebp7, libmeshoptimizer2d")
  if(ZSPAN_ASSIMP AND ASSIMP_FOUND)
    string(REGEX MATCH "^[0-9]+" assimp_major ${ASSIMP_VERSION})
    string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", libassimp${assimp_major}")
  endif()
  if(ZSPAN_HAS_GLX) # opened at run time too
    string(JOIN ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS ${CPACK_DEBIAN_PACKAGE_RECOMMENDS} libx11-xcb1)
  endif()
  include(CPack)
endif()
