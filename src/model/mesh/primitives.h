/* Collects triangles, lines and points. */
#ifndef ZSPAN_MODEL_MESH_PRIMITIVES_H
#define ZSPAN_MODEL_MESH_PRIMITIVES_H

#include "mesh.h"

Primitives empty_primitives(void);
void free_primitives(Primitives *primitives);

/* As a fan whose inner edges are hidden, for triangulate_polygons to mend if it is concave. One
 * corner makes a point, and two a line. */
bool add_polygon(Primitives *primitives, const Corner *corners, size_t count);

bool add_line(Primitives *primitives, uint32_t from, uint32_t to);

/* A point at each of `count` positions from `first`. */
bool add_point_range(Primitives *primitives, uint32_t first, size_t count);

bool append_primitives(Primitives *primitives, const Primitives *more);

#endif
