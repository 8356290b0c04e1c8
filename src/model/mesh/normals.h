/* Computes the normals that a file lacks. */
#ifndef ZSPAN_MODEL_MESH_NORMALS_H
#define ZSPAN_MODEL_MESH_NORMALS_H

#include "finish.h"

/* For the vertices whose normal is zero or absent. */
bool compute_normals(Mesh *mesh, float crease_degrees);

#endif
