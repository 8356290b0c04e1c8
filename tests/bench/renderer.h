/* One back end, set up to draw one workload. It lasts until its process ends. */
#ifndef ZSPAN_BENCH_RENDERER_H
#define ZSPAN_BENCH_RENDERER_H

#include "workload.h"

/* A back end and its share of the machine. llvmpipe chooses its own instruction set. */
typedef struct Entrant {
    Backend backend;
    int32_t threads;
    zs_simd simd;
} Entrant;

typedef struct Renderer Renderer;

/* Each back end's own record starts with this. */
struct Renderer {
    /* Clears, draws, and returns when `pixels` shows the frame. */
    void (*draw_frame)(Renderer *renderer, zs_mat4 view);
    const Workload *workload;
    uint8_t *pixels;   /* RGBA, bottom row first */
    double created_ms; /* the clock just before its context was created */
    zs_stats stats;    /* of the last frame, from the C API alone */
};

Renderer *native_open(Entrant entrant, const Workload *workload, const Options *options);
Renderer *opengl_open(Entrant entrant, const Workload *workload, const Options *options);

/* Null if the back end needs none, as the C API does. */
const char *opengl_library_path(Backend backend);

#endif
