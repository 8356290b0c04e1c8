/* A surface is OpenGL's framebuffer: a target, its colour buffers and an accumulation buffer. */
#ifndef ZSPAN_GL_SURFACE_H
#define ZSPAN_GL_SURFACE_H

#include <zspan/target.h>

#include "gl/state/state.h"

enum { STENCIL_BITS = 8, ACCUMULATION_BITS = 16, MULTISAMPLES = 4 };

/* Which buffers a surface has. */
typedef struct Config {
    bool alpha, double_buffered, stencil, accumulation, multisample;
    uint32_t depth_bits; /* 0 for no depth buffer */
} Config;

typedef struct Surface {
    Config config;
    int32_t width, height;
    zs_depth_format depth;
    zs_target *target;
    zs_pixels buffers[2]; /* by Side; the window system owns their memory */
    Side attached;        /* the buffer that the target draws to */
    bool front_changed;   /* since it was last shown */
    float *accumulation;  /* RGBA, the bottom row first; null, and all zero, until it is used */
    /* All that the state machine asks of a window system. The second may be null. */
    void (*show_front)(struct Surface *surface);
    void (*follow_size)(struct Surface *surface);
} Surface;

/* Gives the surface new buffers. False if memory ran out, and then the old ones stay. Draws queued
 * for the old ones are dropped. */
bool surface_allocate(Surface *surface, int32_t width, int32_t height, const zs_pixels buffers[2]);
void surface_release(Surface *surface);

zs_status surface_attach(Surface *surface, Side side);

/* The part of a rectangle that is on the surface; its size may be zero. */
zs_rect surface_clip(const Surface *surface, zs_rect rect);
zs_rect rect_overlap(zs_rect a, zs_rect b);

/* A rectangle on the surface, the bottom row first, to be freed. Null if memory ran out. */
void *surface_read(Surface *surface, zs_buffer buffer, zs_rect rect);
zs_status surface_write(Surface *surface, zs_buffer buffer, zs_rect rect, const void *data);

#endif
