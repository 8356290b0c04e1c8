/* From what a reader found to a model, and the steps on the way, in order. Those that return a bool
 * give false if memory ran out. */
#ifndef ZSPAN_MODEL_FINISH_H
#define ZSPAN_MODEL_FINISH_H

#include "mesh.h"

enum { MAX_CONCAVE_CORNERS = 100000 };

/* Takes every step and publishes the model. Messages do not name the file. */
zs_status finish_mesh(Mesh *mesh, const zs_load_desc *desc, zs_error *error);

/* Replaces the fan of each concave polygon by triangles that lie inside it. */
zs_status triangulate_polygons(Mesh *mesh, zs_error *error);

/* Makes a vertex of each combination of position and attributes. Positions keep their numbers. */
bool index_vertices(Mesh *mesh);

/* For the vertices whose normal is zero or absent. */
bool compute_normals(Mesh *mesh, float crease_degrees);

bool compute_tangents(Mesh *mesh);

#endif
