/* What the two kinds of STL share. Every facet lists its own corners, so equal ones are joined as
 * they come. The facets' normals are ignored: they are often zero, and make curves look faceted. */
#ifndef ZSPAN_MODEL_FORMATS_STL_FACETS_H
#define ZSPAN_MODEL_FORMATS_STL_FACETS_H

#include "model/loader.h"

/* Its index among `positions`, or NO_INDEX if memory ran out. */
static inline uint32_t join_position(KeySet *positions, zs_vec3 position)
{
    /* Adding zero turns -0 into 0. */
    const zs_vec3 key = {position.x + 0.0, position.y + 0.0, position.z + 0.0};
    return key_set_add(positions, &key, sizeof key);
}

/* A closed surface has half as many vertices as facets. */
static inline bool reserve_facets(KeySet *positions, Primitives *primitives, size_t count)
{
    return key_set_reserve(positions, count / 2) &&
           array_reserve(&primitives->indices[TRIANGLES], count);
}

/* Moves the positions into the mesh, and frees the rest of the set. */
static inline void hand_over_positions(KeySet *positions, Mesh *mesh)
{
    mesh->model.up = ZS_AXIS_Z;
    mesh->coordinates = positions->keys;
    positions->keys = ARRAY_OF(zs_vec3);
    key_set_free(positions);
}

#endif
