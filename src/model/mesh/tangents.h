/* The tangent frames that normal maps are read in. */
#ifndef ZSPAN_MODEL_MESH_TANGENTS_H
#define ZSPAN_MODEL_MESH_TANGENTS_H

#include "finish.h"

bool compute_tangents(Mesh *mesh);

#endif
