/* The edges of a finished mesh's polygons, each once. */
#ifndef ZSPAN_MODEL_MESH_EDGES_H
#define ZSPAN_MODEL_MESH_EDGES_H

#include "mesh.h"

/* A crease cosine that even a flat surface is below. */
#define EVERY_EDGE 2.0F

/* Sets `edges`, and each part's share of them, to the borders and the edges whose faces' cosine is
 * below `crease_cosine`. False, with nothing changed, if memory ran out. */
bool find_edges(Mesh *mesh, float crease_cosine);

#endif
