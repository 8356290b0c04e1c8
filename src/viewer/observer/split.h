/* Splits a scene into what a camera's clipper keeps and what it cuts away. */
#ifndef ZSPAN_VIEWER_OBSERVER_SPLIT_H
#define ZSPAN_VIEWER_OBSERVER_SPLIT_H

#include <zspan/trace.h>

#include "render/painter.h"

/* The clip planes that pass through one instance's box, in the space of its positions. */
typedef struct Cutter {
    bool is_outside; /* the whole box is outside one plane */
    uint32_t count;
    float planes[ZS_PLANE_COUNT][4];
} Cutter;

/* Start with zeros. */
typedef struct Split {
    Scratch cutters; /* one for each instance */
    Scratch outcodes;
    zs_vec3 (*edges)[2]; /* that the clipper made, in the world */
    size_t edge_count;
} Split;

/* Works out the split for the camera of `view`. The context needs a target, and draws nothing. */
zs_status split_scene(Split *split, zs_context *context, const Scene *scene, const View *view,
                      zs_error *error);

/* These draw with the painter's view, which has no clip planes. The second is translucent. */
zs_status paint_kept(const Split *split, const Painter *painter);
zs_status paint_cut_away(const Split *split, const Painter *painter, zs_color color);

void split_free(Split *split);

#endif
