/* Bends one normal by a normal map, as the pipeline does for lighting. */
#ifndef ZSPAN_RENDER_NORMAL_MAP_H
#define ZSPAN_RENDER_NORMAL_MAP_H

#include "scene/scene.h"

/* A map, as it lies on one triangle. */
typedef struct NormalMapping {
    const zs_model_map *map; /* null for none */
    zs_vec3 tangents[3];     /* in world space */
    zs_vec3 texcoords[3];    /* after the texture matrix */
    double scale;            /* of the map's slopes */
    double handedness;       /* 1 if the normal crossed with the tangent points along t, else -1 */
    double seen_side;        /* 1 for the front, -1 for the back */
} NormalMapping;

/* Leaves `mapping` alone if the triangle has no map. `side` is 1 if its corners in the world are
 * seen counter-clockwise, and otherwise -1. */
void find_normal_mapping(const Hit *hit, double side, NormalMapping *mapping);

/* The corners' `weights` have any positive sum. `normal` is of unit length, on the side seen. */
zs_vec3 mapped_normal(const NormalMapping *mapping, const double weights[3], zs_vec3 normal);

#endif
