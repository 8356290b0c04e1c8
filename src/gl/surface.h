/* A surface is OpenGL's framebuffer: a target, its colour buffers and an accumulation buffer. */
#ifndef ZSPAN_GL_SURFACE_H
#define ZSPAN_GL_SURFACE_H

#include <zspan/draw.h>

#include "gl/state/state.h"
#include "names.h"

enum { STENCIL_BITS = 8, ACCUMULATION_BITS = 16, MULTISAMPLES = 4 };

/* Which buffers a surface has. */
typedef struct Config {
    bool alpha, double_buffered, stencil, accumulation, multisample;
    uint32_t depth_bits; /* 0 for no depth buffer */
} Config;

/* Contexts in several threads may share a surface, and its target is with one at a time. This is
 * counted apart, so that a context can find out that the surface has gone. */
typedef struct Turn {
    Object object;
    pthread_mutex_t lock;   /* held for every call of the rasterizer that may reach the target */
    const zs_context *user; /* the one that has the target, or null */
} Turn;

typedef struct Surface {
    Config config;
    int32_t width, height;
    zs_depth_format depth;
    zs_target *target;
    Turn *turn;
    /* For a framebuffer object: references to the memory of its images, by zs_buffer, and the base
     * format of its colour. Otherwise zeros. */
    Object *stores[3];
    GLenum base_format;
    zs_pixels buffers[2]; /* by Side; the window system owns their memory */
    Side attached;        /* the buffer that the target draws to */
    /* The back buffer is to have what the front has, but has not been given it yet. Usually a clear
     * comes first, and it never need be. */
    bool back_lags;
    bool front_changed;  /* since it was last shown */
    float *accumulation; /* RGBA, the bottom row first; null, and all zero, until it is used */
    /* All that the state machine asks of a window system. The second may be null. */
    void (*show_front)(struct Surface *surface);
    void (*follow_size)(struct Surface *surface);
} Surface;

/* Gives the surface new buffers. False if memory ran out, and then the old ones stay. Draws queued
 * for the old ones are dropped. */
bool surface_allocate(Surface *surface, int32_t width, int32_t height, const zs_pixels buffers[2]);
bool surface_create_target(Surface *surface, const zs_target_desc *desc);
void surface_release(Surface *surface);

zs_status surface_attach(Surface *surface, Side side);

/* As that, for a caller that holds the turn's lock. */
zs_status surface_use_side(Surface *surface, Side side);

/* The front buffer gets the back one's picture, and the back keeps it. Their memory may change
 * places. */
zs_status surface_swap(Surface *surface);

/* What was asked for, unless the environment overrides it. */
zs_depth_format choose_depth_format(zs_depth_type type, uint32_t bits);

/* Makes RGBA bytes from its target what a program reads: channels that it lacks are 0, or 1. */
void surface_mend_colors(const Surface *surface, uint8_t *rgba, size_t count);

/* The part of a rectangle that is on the surface; its size may be zero. */
zs_rect surface_clip(const Surface *surface, zs_rect rect);
zs_rect rect_overlap(zs_rect a, zs_rect b);

/* A rectangle on the surface, the bottom row first, to be freed. Null if memory ran out. */
void *surface_read(Surface *surface, zs_buffer buffer, zs_rect rect);

/* With no gap between rows. */
size_t region_bytes(zs_buffer buffer, zs_rect rect);

#endif
