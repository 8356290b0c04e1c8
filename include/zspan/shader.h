/* Programmable stages: C functions that the pipeline calls on batches, one array a component.
 *
 * They run on any of the context's threads, at any time up to zs_finish, and may be called more
 * than once for a vertex. How items are grouped varies, so pixels stay the same everywhere only
 * if each result depends on its own inputs alone. They must not call the context. */
#ifndef ZSPAN_SHADER_H
#define ZSPAN_SHADER_H

#include "base.h"

#define ZS_MAX_VARYINGS 16

typedef struct zs_vertex_batch {
    uint32_t count;
    const uint32_t *vertex; /* each vertex's number in the draw's arrays */
    /* In and out: x, y, z, w in object space; (0, 0, 0, 1) if the draw has no positions. The
     * matrices apply afterwards, so leave them as identities to write clip coordinates. */
    float *position[4];
    float *normal[3];                /* in and out, in object space */
    float *varying[ZS_MAX_VARYINGS]; /* out: the first varying_count */
} zs_vertex_batch;

typedef struct zs_fragment_batch {
    uint32_t count;
    const float *x, *y;                    /* the pixel centre, in window coordinates */
    const float *varying[ZS_MAX_VARYINGS]; /* perspective-correct */
    const bool *back_facing;
    float *color[4]; /* in: the colour after lighting, texture and fog; out: the one to write */
    bool *discard;   /* out: starts false; null unless zs_shader.discards */
} zs_fragment_batch;

typedef struct zs_shader {
    void (*vertex)(const zs_vertex_batch *batch, void *user);     /* may be null */
    void (*fragment)(const zs_fragment_batch *batch, void *user); /* may be null */
    void *user;                                                   /* must last until zs_finish */
    uint32_t varying_count;                                       /* needs a vertex function */
    bool discards; /* the fragment function may discard, so it runs before the depth test */
} zs_shader;

#endif
