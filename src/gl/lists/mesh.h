/* Compiles the begin/end pairs of a display list to arrays, which replay as one draw. */
#ifndef ZSPAN_GL_LISTS_MESH_H
#define ZSPAN_GL_LISTS_MESH_H

#include "list.h"

/* Compiles a copy of geometry that has one run. It leaves the current values alone. */
void compile_geometry(Context *gl, const Geometry *geometry);

/* Replaces begin/end pairs in the list being compiled by arrays. False if memory ran out. */
bool compile_meshes(Context *gl);

#endif
