/* A target: a plane for each buffer, its own or a texture's, and the pixels that show its colour.
 */
#ifndef ZSPAN_PIPELINE_TARGET_H
#define ZSPAN_PIPELINE_TARGET_H

#include <zspan/draw.h>

#include "draw_state.h"
#include "plane.h"

enum {
    BUFFER_COUNT = 4,
    ALL_BUFFERS = (1 << BUFFER_COUNT) - 1,
    COLOR_BUFFER = 1 << ZS_BUFFER_COLOR
};

struct zs_target {
    zs_target_desc desc;
    zs_context *context;
    void *own_pixels;
    uint8_t *bottom_row; /* null without colour, and for a texture with four samples */
    ptrdiff_t row_step;  /* bytes to the row above */
    uint32_t tile_columns, tile_rows, tile_count;
    bool has_stale_pixels;
    Plane *planes[BUFFER_COUNT]; /* null for a buffer that it lacks */
    Plane own_planes[BUFFER_COUNT];
    uint32_t farthest_code; /* that of window z = 1 */
};

/* Where each channel is in a pixel of a zs_pixel_format. */
typedef struct PixelLayout {
    uint32_t bytes;
    uint32_t red, green, blue, alpha;
} PixelLayout;

static const PixelLayout PIXEL_LAYOUTS[] = {
    [ZS_PIXEL_RGBA] = {4, 0, 1, 2, 3}, [ZS_PIXEL_BGRA] = {4, 2, 1, 0, 3},
    [ZS_PIXEL_ARGB] = {4, 1, 2, 3, 0}, [ZS_PIXEL_RGB] = {3, 0, 1, 2, 3},
    [ZS_PIXEL_BGR] = {3, 2, 1, 0, 3},
};

static inline Box tile_box(int32_t column, int32_t row)
{
    return (Box){column * TILE_WIDTH, row * TILE_HEIGHT, (column + 1) * TILE_WIDTH - 1,
                 (row + 1) * TILE_HEIGHT - 1};
}

static inline Box target_box(const zs_target_desc *desc)
{
    return (Box){0, 0, desc->crop.width - 1, desc->crop.height - 1};
}

static inline uint8_t *pixel_address(const zs_target *target, int32_t x, int32_t y)
{
    return target->bottom_row + y * target->row_step +
           (size_t)x * PIXEL_LAYOUTS[target->desc.pixels.format].bytes;
}

/* A bit for each zs_buffer that the target has. */
static inline uint32_t target_buffers(const zs_target_desc *desc)
{
    return (desc->no_color ? 0 : COLOR_BUFFER) | 1U << ZS_BUFFER_DEPTH |
           (desc->stencil ? 1U << ZS_BUFFER_STENCIL : 0) | (desc->ids ? 1U << ZS_BUFFER_IDS : 0);
}

/* The note of a tile that has just been cleared. */
static inline TileNote cleared_note(const zs_target *target, uint32_t buffer, uint32_t value)
{
    const bool is_shown = buffer == ZS_BUFFER_COLOR && target->bottom_row;
    return (TileNote){TILE_CLEARED | (is_shown ? TILE_PIXELS_STALE : 0U), value};
}

/* A checked zs_region, and the caller's memory for it. */
typedef struct Transfer {
    zs_target *target;
    zs_buffer buffer;
    Box box;
    uint8_t *bottom_row;
    ptrdiff_t row_step;
    size_t value_bytes;
    zs_pixel_format format;
    bool float_depth;
} Transfer;

#endif
