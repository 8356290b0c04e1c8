/* Draws frames. A renderer keeps its context and targets, so a steady frame allocates nothing. */
#ifndef ZSPAN_RENDER_RENDERER_H
#define ZSPAN_RENDER_RENDERER_H

#include "scene/frame.h"

typedef struct Renderer Renderer;

/* Of `flags` it uses only threads and simd. */
zs_status renderer_create(const Settings *flags, Renderer **renderer, zs_error *error);

/* Accepts null. */
void renderer_destroy(Renderer *renderer);

zs_context *renderer_context(const Renderer *renderer);

/* For drawing more into a view while its depth buffer is there. Colours are linear light. */
typedef struct Overlay {
    zs_status (*draw)(Renderer *renderer, const View *view, void *user, zs_error *error);
    void *user;
} Overlay;

/* Fills `image`, which has the size of the frame's crop. `overlay` may be null, and is called only
 * for views that show colour. */
zs_status renderer_picture(Renderer *renderer, Scene *scene, const Frame *frame,
                           const zs_image *image, const Overlay *overlay, zs_error *error);

/* For an overlay: queues the scene once more as `view` has it, and clears nothing. */
zs_status renderer_draw_again(Renderer *renderer, Scene *scene, const View *view, zs_error *error);

/* The distances at the two ends of the colours of --show depth. */
typedef struct DepthSpan {
    double nearest, farthest;
} DepthSpan;

/* What the last picture cost, without its shadow, and what it shows. */
typedef struct PictureReport {
    zs_stats stats;
    bool empty;                        /* it showed nothing but background, labels aside */
    bool lacks_legend;                 /* a view of depth had no free corner for one */
    DepthSpan span;                    /* of the last such view */
    CanvasRect legends[MAX_VIEWPORTS]; /* from each view's top left; of no width if it has none */
} PictureReport;

PictureReport renderer_report(const Renderer *renderer);

/* Pixel centres of the crop, the top row first. Start with zeros; the memory is reused. */
typedef struct FrameData {
    int32_t width, height;
    uint32_t *codes;
    int32_t *ids; /* see scene_identify; -1 where nothing was drawn */
    PictureReport report;
} FrameData;

/* One sample a pixel, no blending and no shadow. Transparent surfaces count as solid. */
zs_status renderer_data(Renderer *renderer, Scene *scene, const Frame *frame, FrameData *data,
                        zs_error *error);

void frame_data_free(FrameData *data);

#endif
