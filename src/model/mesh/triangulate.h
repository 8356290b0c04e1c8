/* Triangulates concave polygons. */
#ifndef ZSPAN_MODEL_MESH_TRIANGULATE_H
#define ZSPAN_MODEL_MESH_TRIANGULATE_H

#include "finish.h"

/* Replaces the fan of each concave polygon by triangles that lie inside it. */
zs_status triangulate_polygons(Mesh *mesh, zs_error *error);

#endif
