/* Draws what a view should show, with far more precision than any of its settings give. */
#ifndef ZSPAN_LAB_FIGHT_LAYERS_H
#define ZSPAN_LAB_FIGHT_LAYERS_H

#include "render/renderer.h"

enum { EARLY_LAYERS = 3 };

/* The pixel centres of a view's visible part, the top row first. IDs are -1 where nothing is. Start
 * with zeros; the memory is reused. */
typedef struct Layers {
    int32_t *front;  /* the ID of the nearest primitive */
    uint32_t *codes; /* and its depth, in `scale` */
    zs_depth_scale scale;
    int32_t *second; /* the ID of the nearest but one */
    /* Of the primitives that all but touch the front one, itself included, the last that was drawn.
     * Among three coplanar sheets, the one that is meant to show need not be front or second. */
    int32_t *last;
    /* And the first few of those, where a look can settle one pair of a stack and not the next. */
    int32_t *early[EARLY_LAYERS];
    size_t early_count;
    zs_target *target;
    zs_target_desc desc;
} Layers;

/* In double precision, with 32 bits spread over the scene alone and no polygon offset. Clipping is
 * the view's own. The view must have a visible part. */
zs_status layers_draw(Layers *layers, zs_context *context, Scene *scene, const Frame *frame,
                      const View *view, zs_error *error);

/* The pixels of the front layer that are not between a scale's near and far planes. */
size_t layers_count_outside(const Layers *layers, const zs_depth_scale *scale);

void layers_free(Layers *layers);

#endif
