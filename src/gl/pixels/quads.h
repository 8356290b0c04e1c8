/* Pixel rectangles reach the rasterizer as quads on whole pixels, so that its tests, fog, textures
 * and blending apply. Zoom and position are settled before, pixel by pixel. */
#ifndef ZSPAN_GL_PIXELS_QUADS_H
#define ZSPAN_GL_PIXELS_QUADS_H

#include "pixels.h"

/* Where an image lands. */
typedef struct Placement {
    double origin[2], zoom[2];
    int32_t size[2];
    zs_rect rect; /* the window's pixels that it covers and that may be written */
} Placement;

typedef struct QuadCorner {
    double position[3];
    uint8_t color[4];
} QuadCorner;

enum { QUADS_AT_ONCE = 128 };

typedef struct Quads {
    Context *gl;
    bool colored; /* otherwise they have the raster colour */
    uint32_t corner_count;
    QuadCorner corners[4 * QUADS_AT_ONCE];
} Quads;

/* Gives feedback, if that is the mode. True if pixels are to be drawn. */
bool start_pixels(Context *gl, GLenum token);

/* As require_image, with a limit to the size. */
bool require_drawable(Context *gl, const Image *image);

Placement place_image(const Context *gl, const Image *image, double x, double y,
                      const float zoom[2]);

/* The image's column or row for one that is `offset` into the placement's rectangle. */
int32_t source_of(const Placement *placement, int axis, int32_t offset);

/* Positions are in pixels, and depth is the raster position's. For after start_pixels. */
zs_state pixel_state(const Context *gl);

/* With the raster position's colours, texture coordinates and distance. */
zs_draw_desc describe_quads(const Context *gl, const QuadCorner *corners, uint32_t count);
void set_corners(QuadCorner corners[4], zs_rect rect, double z, const uint8_t *color);

void start_quads(Quads *quads, Context *gl, bool colored);
void add_quad(Quads *quads, zs_rect rect, double z, const uint8_t *color);
void flush_quads(Quads *quads);

#endif
