/* How a target keeps its buffers: in tiles, each cleared only when it is first needed. */
#ifndef ZSPAN_PIPELINE_TARGET_H
#define ZSPAN_PIPELINE_TARGET_H

#include <zspan/draw.h>

#include "draw_state.h"

/* A tile's colour and depth fit the first-level cache together. */
enum {
    TILE_WIDTH_BITS = 7,
    TILE_HEIGHT_BITS = 5,
    TILE_WIDTH = 1 << TILE_WIDTH_BITS,
    TILE_HEIGHT = 1 << TILE_HEIGHT_BITS,
    TILE_PIXELS = TILE_WIDTH * TILE_HEIGHT,
    BUFFER_COUNT = 4
};

/* A tile's flags. Bit b, for each zs_buffer, says that the buffer holds its clear value there,
 * whatever is in memory. */
enum {
    ALL_BUFFERS = (1 << BUFFER_COUNT) - 1,
    COLOR_BUFFER = 1 << ZS_BUFFER_COLOR,
    TILE_PIXELS_STALE = 1 << 4, /* the pixels do not show the clear colour yet */
    TILE_IN_PIXELS = 1 << 5     /* the pixels are the only copy of the colour */
};

struct zs_target {
    zs_target_desc desc;
    zs_context *context;
    void *own_pixels;
    uint8_t *bottom_row;
    ptrdiff_t row_step; /* bytes to the row above */
    uint32_t tile_columns, tile_count;
    /* A byte a tile. Each row of tiles has cache lines of its own, as it has a thread of its own.
     */
    uint8_t *flags;
    uint32_t flag_stride;
    bool has_stale_pixels;
    /* 32 bits a sample: tile after tile, and within a tile sample after sample. With one sample
     * there is none for colour, which passes through a thread's own tile on its way to the pixels.
     */
    uint32_t *planes[BUFFER_COUNT];
    uint32_t clear_values[BUFFER_COUNT];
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

/* A tile is made of strips four pixels wide, so that a vector of any width holds a few whole rows
 * of one strip. */
enum { STRIP_WIDTH = 4, STRIP_PIXELS = STRIP_WIDTH * TILE_HEIGHT };

static inline uint32_t offset_in_tile(uint32_t x, uint32_t y)
{
    return x / STRIP_WIDTH * STRIP_PIXELS + y * STRIP_WIDTH + x % STRIP_WIDTH;
}

static inline uint32_t tile_at(const zs_target *target, int32_t x, int32_t y)
{
    return (uint32_t)(y >> TILE_HEIGHT_BITS) * target->tile_columns +
           (uint32_t)(x >> TILE_WIDTH_BITS);
}

static inline uint8_t *tile_flags(const zs_target *target, uint32_t tile)
{
    return target->flags + (size_t)(tile / target->tile_columns) * target->flag_stride +
           tile % target->tile_columns;
}

static inline size_t flag_bytes(const zs_target *target)
{
    return (size_t)(target->tile_count / target->tile_columns) * target->flag_stride;
}

static inline Box tile_box(int32_t column, int32_t row)
{
    return (Box){column * TILE_WIDTH, row * TILE_HEIGHT, (column + 1) * TILE_WIDTH - 1,
                 (row + 1) * TILE_HEIGHT - 1};
}

static inline Box target_box(const zs_target_desc *desc)
{
    return (Box){0, 0, desc->crop.width - 1, desc->crop.height - 1};
}

static inline uint32_t *tile_plane(const zs_target *target, uint32_t buffer, uint32_t tile)
{
    return target->planes[buffer] + (size_t)tile * TILE_PIXELS * target->desc.samples;
}

static inline uint8_t *pixel_address(const zs_target *target, int32_t x, int32_t y)
{
    return target->bottom_row + y * target->row_step +
           (size_t)x * PIXEL_LAYOUTS[target->desc.pixels.format].bytes;
}

/* A bit for each zs_buffer that the target has. */
static inline uint32_t target_buffers(const zs_target_desc *desc)
{
    return COLOR_BUFFER | 1U << ZS_BUFFER_DEPTH | (desc->stencil ? 1U << ZS_BUFFER_STENCIL : 0) |
           (desc->ids ? 1U << ZS_BUFFER_IDS : 0);
}

/* Clears whole buffers by flagging their tiles. Nothing may be queued for the target. */
void target_clear_lazily(zs_target *target, uint32_t buffers, const uint32_t values[BUFFER_COUNT]);

/* Between a row of the target's pixels, from (x, y), and `count` RGBA pixels. */
void target_load_row(const zs_target *target, int32_t x, int32_t y, size_t count, void *rgba);
void target_store_row(const zs_target *target, int32_t x, int32_t y, size_t count,
                      const void *rgba);

#endif
