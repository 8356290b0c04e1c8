/* The normal that shows at a pixel, from the ID there and the mesh. */
#ifndef ZSPAN_RENDER_NORMALS_H
#define ZSPAN_RENDER_NORMALS_H

#include "render/lighting/normal_map.h"
#include "scene/frame.h"

/* All that is the same for each pixel of one primitive. */
typedef struct Facing {
    const View *view; /* null for an unused entry */
    int32_t id;
    zs_vec3 weights[3]; /* each times (x, y, 1) of a window position weighs a corner */
    zs_vec3 corners[3]; /* their normals, in world space and of any length */
    zs_vec3 flat;       /* for where those give nothing; of unit length, or zero */
    NormalMapping mapping;
} Facing;

/* Neighbouring pixels and rows show the same primitives. Start with zeros, for each frame. */
typedef struct NormalCache {
    Facing entries[509];
} NormalCache;

/* Of unit length, in world space and on the side that is seen. Zero where there is no surface. */
zs_vec3 normal_at(NormalCache *cache, const Scene *scene, const View *view, int32_t id,
                  CanvasPoint window);

#endif
