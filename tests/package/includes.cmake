# cmake -DTREE=FOLDER -P includes.cmake: fails if a file in FOLDER includes against an arrow, or
# reaches past system/ for what only Linux has.
cmake_minimum_required(VERSION 3.18)
include(${CMAKE_CURRENT_LIST_DIR}/../../src/package/layers.cmake)

# Other projects' headers, by how their names start, and the one folder that may see each.
set(system_headers "malloc\\.h|sched\\.h|sys/(mman|syscall|prctl)\\.h|linux/")
set(image_headers "stb|libdeflate")
set(model_headers "assimp/|expat|unzip")
set(scene_headers "jansson")
set(viewer_headers "SDL")
set(gl_headers "X11/|xcb/|GL/|EGL/")

# What only Linux has, as C and Python spell it.
set(linux_only "_np\\(|[\"']/(proc|sys|dev/shm)[/\"']|O_TMPFILE|renameat2|syscall\\(|prctl\\("
               "sched_[gs]etaffinity|memfd_create|pidfd_|eventfd|epoll|inotify_")
list(JOIN linux_only "|" linux_only)

# The folder that `header`, included by `path`, belongs to. Empty if any folder may include it.
function(find_owner path header)
  get_filename_component(folder ${TREE}/${path} DIRECTORY)
  if(EXISTS ${folder}/${header})
    get_filename_component(header ${folder}/${header} ABSOLUTE)
    file(RELATIVE_PATH header ${TREE} ${header})
  endif()
  set(owner "" PARENT_SCOPE)
  set(included ${header} PARENT_SCOPE)
  if(header STREQUAL "gl/launcher.h" AND path MATCHES "^cli/")
    return() # what the command and the library say to each other; it declares no function
  endif()
  if(path MATCHES "^model/" AND header MATCHES "^(jansson|libdeflate)")
    return() # for glTF and gzip
  endif()
  foreach(layer ${zspan_layers})
    if(header MATCHES "^${layer}/" OR
       (DEFINED ${layer}_headers AND header MATCHES "^zspan/${layer}\\.h$"))
      set(owner ${layer} PARENT_SCOPE)
    elseif(DEFINED ${layer}_headers AND header MATCHES "^(${${layer}_headers})")
      set(owner ${layer}-only PARENT_SCOPE)
    endif()
  endforeach()
endfunction()

get_filename_component(TREE ${TREE} ABSOLUTE)
file(GLOB_RECURSE paths RELATIVE ${TREE} ${TREE}/*.c ${TREE}/*.h ${TREE}/*.cpp ${TREE}/*.py)
if(NOT paths)
  message(FATAL_ERROR "${TREE} holds no source")
endif()
foreach(path ${paths})
  string(REGEX MATCH "^[^/]+" folder ${path})
  set(allowed ${folder} ${folder}-only ${${folder}_uses})
  get_filename_component(room ${path} DIRECTORY)
  string(REPLACE / _ room_name ${room})
  file(STRINGS ${TREE}/${path} linux_calls REGEX "${linux_only}")
  if(linux_calls AND NOT folder STREQUAL system)
    message(SEND_ERROR "${path} may not include a call that only Linux has: ${linux_calls}")
  endif()
  file(STRINGS ${TREE}/${path} lines REGEX "^ *# *include *[<\"]")
  foreach(line ${lines})
    string(REGEX REPLACE "^[^<\"]*.([^>\"]*).*" "\\1" header "${line}")
    find_owner(${path} ${header})
    get_filename_component(room_used ${included} DIRECTORY)
    string(REGEX MATCH "^[^/]+/[^/]+" outer_room_used "${room_used}")
    if((owner AND NOT owner IN_LIST allowed) OR room_used IN_LIST ${room_name}_shuns OR
       (outer_room_used IN_LIST closed_rooms AND NOT path MATCHES "^${outer_room_used}/"))
      message(SEND_ERROR "${path} may not include ${header}")
    endif()
  endforeach()
endforeach()
