# Which folder of src/ may use which. Configuring fails if a target links against an arrow, and
# tests/package/includes.cmake fails if a file includes against one.
#
# No folder may use pipeline: all reach it through libzspan, whose other names are local.
set(zspan_layers system math pipeline image model settings scene render lab console cli viewer gl
                 python)
set(system_uses)
set(math_uses system)
set(pipeline_uses system math)
set(image_uses system math)
set(model_uses system math image)
set(settings_uses system math image)
set(scene_uses system math image model settings)
set(render_uses system math image model settings scene)
set(lab_uses system math image settings scene render)
set(console_uses system math settings)
set(cli_uses system math image model settings scene render lab console)
set(viewer_uses system math image model settings scene render lab console)
set(gl_uses system)
set(python_uses gl)

# Rooms that the rest of their folder may not use.
set(closed_rooms gl/window)
# The two ends of the pipeline meet only in what lies in src/pipeline itself.
set(pipeline_geometry_shuns pipeline/raster pipeline/shading)
set(pipeline_raster_shuns pipeline/geometry)
set(pipeline_shading_shuns pipeline/geometry pipeline/raster)

function(zspan_check_links target folder)
  get_target_property(libraries ${target} LINK_LIBRARIES)
  list(FILTER libraries INCLUDE REGEX "^zspan_")
  list(FILTER libraries EXCLUDE REGEX "^zspan_core")
  foreach(library ${libraries})
    set(owner "a later folder")
    if(TARGET ${library})
      get_target_property(owner ${library} SOURCE_DIR)
      get_filename_component(owner "${owner}" NAME)
    endif()
    if(NOT owner STREQUAL folder AND NOT owner IN_LIST ${folder}_uses)
      message(SEND_ERROR "src/${folder} may not use ${owner}: ${target} links ${library}")
    endif()
  endforeach()
endfunction()

macro(zspan_add_layer folder)
  add_subdirectory(src/${folder})
  get_property(targets DIRECTORY src/${folder} PROPERTY BUILDSYSTEM_TARGETS)
  foreach(target ${targets})
    zspan_check_links(${target} ${folder})
  endforeach()
endmacro()
