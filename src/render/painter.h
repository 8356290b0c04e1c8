/* Issues the draw calls of one view: paint.c chooses states, and the others what comes when. */
#ifndef ZSPAN_RENDER_PAINTER_H
#define ZSPAN_RENDER_PAINTER_H

#include "scene/frame.h"

/* Memory that only grows, and is kept from frame to frame. */
typedef struct Scratch {
    void *data;
    size_t size;
} Scratch;

typedef struct PaintMemory {
    Scratch layers, pieces, keys, indices, colors, zeros;
} PaintMemory;

typedef struct Painter {
    zs_context *context;
    PaintMemory *memory;
    Scene *scene;
    const View *view;
    bool for_data; /* depth and IDs alone */
    zs_error *error;
} Painter;

/* An instance, ready to have its parts drawn. */
typedef struct Subject {
    const Instance *instance;
    Look look;
    zs_state state; /* all but the material */
    /* Of a blended part, counted from its first: those to draw, in order. Null for all. */
    const uint32_t *triangles;
    uint32_t triangle_count;
} Subject;

#endif
