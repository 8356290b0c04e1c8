/* The ten modes of glBegin, and how each breaks into points, lines or triangles. */
#ifndef ZSPAN_GL_VERTICES_PRIMITIVE_H
#define ZSPAN_GL_VERTICES_PRIMITIVE_H

#include "geometry.h"

zs_primitive primitive_of(GLenum mode);

/* Drops the vertices after the run's last whole primitive, then appends it to a Buffer of Run,
 * joined to the one before if it can be. False if memory ran out. */
bool append_run(Buffer *runs, Run *run);

/* Breaks a run into primitives of its simplest mode, each ending in the vertex that gives flat
 * shading its colour. `indices` has room for three a vertex. Returns how many it wrote. */
uint32_t split_run(const Run *run, uint32_t *indices);

#endif
