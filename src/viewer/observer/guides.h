/* What the observer view draws beside the scene: the camera, its frustum, planes, axes and cuts. */
#ifndef ZSPAN_VIEWER_OBSERVER_GUIDES_H
#define ZSPAN_VIEWER_OBSERVER_GUIDES_H

#include "split.h"
#include "stage.h"

typedef struct Guides {
    const Painter *painter; /* with the observer's view */
    const View *view;       /* the one that is observed */
    const Stage *stage;
    const Split *split;
    double scale; /* of the widths of lines */
} Guides;

/* After the scene, since they are tested against its depth. */
zs_status paint_guides(const Guides *guides);

/* The world point at the end of an axis of the space that the stage is nearest, world or eye. */
zs_vec3 axis_end(const Stage *stage, const Camera *camera, int axis);

Rgba axis_color(int axis);

#endif
