/* Turns corners, which index each attribute apart, into vertices with one index for all. */
#ifndef ZSPAN_MODEL_MESH_VERTICES_H
#define ZSPAN_MODEL_MESH_VERTICES_H

#include "finish.h"

/* Makes a vertex of each combination of position and attributes. Positions keep their numbers. */
bool index_vertices(Mesh *mesh);

#endif
