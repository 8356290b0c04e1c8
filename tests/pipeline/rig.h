/* A context, a target and a state, with short ways to draw and to look at the result. */
#ifndef ZSPAN_TESTS_PIPELINE_RIG_H
#define ZSPAN_TESTS_PIPELINE_RIG_H

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <zspan/zspan.h>

#include "support/check.h"
#include "support/random.h"

/* `call` passes `&error`, which this declares. */
#define assert_ok(call)                                                                            \
    do {                                                                                           \
        zs_error error = {0};                                                                      \
        assert_that((call) == ZS_OK, "%s: %s", #call, error.message);                              \
    } while (0)

/* Each channel to within `levels` of 255. */
#define assert_color(rig, x, y, expected, levels)                                                  \
    check_color(rig, x, y, expected, levels, __FILE__, __LINE__)

#define RGBA(r, g, b, a) ((zs_color){(float)(r), (float)(g), (float)(b), (float)(a)})
#define RECT(x, y, width, height) ((zs_rect){x, y, width, height})
#define NOTHING RGBA(0, 0, 0, 0)
#define WHITE RGBA(1, 1, 1, 1)
#define RED RGBA(1, 0, 0, 1)
#define GREEN RGBA(0, 1, 0, 1)
#define BLUE RGBA(0, 0, 1, 1)

typedef struct Vertex {
    zs_vec4 position;
    zs_color color;
    zs_vec3 normal;
    zs_vec4 texcoord;
} Vertex;

typedef struct Rig {
    zs_context *context;
    zs_target *target;
    zs_state state; /* sent with every draw */
    zs_rect rect;   /* the crop */
    bool stale;     /* the copies below are older than the last draw or clear */
    uint8_t *color, *stencil;
    uint32_t *depth;
    int32_t *ids;
} Rig;

/* In a new rig, a position's x and y are pixels and its z is window z. */
Rig *rig_open(zs_target_desc desc);
Rig *rig_with_engine(zs_target_desc desc, zs_context_desc engine);
Rig *rig_of_size(int32_t width, int32_t height);
void rig_close(Rig *rig);

/* Keeps positions in pixels. A viewport larger than the image keeps them from being clipped. */
void rig_set_viewport(Rig *rig, zs_rect viewport);

/* Makes positions eye coordinates. */
void rig_set_volume(Rig *rig, zs_volume volume);

/* A frustum of 90 degrees each way. */
void rig_set_frustum(Rig *rig, double near_distance, double far_distance);

/* Turns the depth test off, and makes colours add up. */
void rig_accumulate(Rig *rig);

/* For zs_texture_destroy. */
zs_texture *texture_of(zs_texture_desc desc);

Vertex vertex_at(double x, double y, double z, zs_color color);
zs_draw_desc draw_of(zs_primitive primitive, const Vertex *vertices, size_t count);

/* A rectangle's corners, counter-clockwise from the bottom left, with s and t from 0 to 1. */
void make_quad(Vertex corners[4], zs_rect rect, double z, zs_color color);

void rig_submit(Rig *rig, const zs_draw_desc *draw);
void rig_draw(Rig *rig, zs_primitive primitive, const Vertex *vertices, size_t count);
void rig_draw_rect(Rig *rig, zs_rect rect, double z, zs_color color);
void rig_fill(Rig *rig, double z, zs_color color);
void rig_clear(Rig *rig, zs_clear_desc desc);

/* Clears everything to its default. */
void rig_wipe(Rig *rig);

/* These finish first. Coordinates are the whole image's. */
const uint8_t *color_at(Rig *rig, int x, int y);
uint32_t depth_at(Rig *rig, int x, int y);
uint8_t stencil_at(Rig *rig, int x, int y);
int32_t id_at(Rig *rig, int x, int y);
zs_stats rig_stats(Rig *rig);

/* A pixel is drawn if its colour is not all zero. */
bool is_drawn(Rig *rig, int x, int y);
int count_drawn(Rig *rig, zs_rect rect);

/* Exactly the pixels of `rect` are drawn. */
#define assert_drawn_rect(rig, rect) check_drawn_rect(rig, rect, __FILE__, __LINE__)

/* Colour and depth, bit for bit. The pictures may not be blank. */
#define assert_same_picture(one, other) check_same_picture(one, other, __FILE__, __LINE__)

void check_color(Rig *rig, int x, int y, zs_color expected, double levels, const char *file,
                 int line);
void check_drawn_rect(Rig *rig, zs_rect rect, const char *file, int line);
void check_same_picture(Rig *one, Rig *other, const char *file, int line);

/* A grid of cells over `rect` as triangles, with its inner vertices moved at random, often onto a
 * pixel centre. Six vertices a cell, for free(). */
Vertex *jittered_grid(Random *random, zs_rect rect, int cells_a_side, zs_color color);

zs_color random_color(Random *random);

/* What OpenGL means by each comparison. */
bool comparison_holds(zs_compare compare, int incoming, int stored);

/* The sRGB transfer function and its inverse, on 0..1. */
double srgb_encode(double linear);
double srgb_decode(double encoded);

#endif
