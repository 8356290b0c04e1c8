/* From what a reader found to a model, and the steps on the way, in order. Those that return a bool
 * give false if memory ran out. */
#ifndef ZSPAN_MODEL_MESH_FINISH_H
#define ZSPAN_MODEL_MESH_FINISH_H

#include "mesh.h"

enum { MAX_CONCAVE_CORNERS = 100000 };

/* Takes every step and publishes the model. Messages do not name the file. */
zs_status finish_mesh(Mesh *mesh, const zs_load_desc *desc, zs_error *error);

#endif
