/* The tile that a thread is drawing, and the way of its colour from and to the target's pixels. */
#ifndef ZSPAN_PIPELINE_TILE_H
#define ZSPAN_PIPELINE_TILE_H

#include "pipeline/simd/color.h"
#include "target.h"

typedef struct Tile {
    zs_target *target;
    uint32_t number;
    Box box;       /* within the crop */
    uint32_t open; /* a bit for each zs_buffer whose plane is ready */
    uint32_t *planes[BUFFER_COUNT];
    /* The thread's own plane: the colour of a target with one sample, or the mean of four. */
    uint32_t *own_color;
} Tile;

INLINE Tile describe_tile(zs_target *target, uint32_t number, uint32_t *own_color)
{
    const Box whole = tile_box((int32_t)(number % target->tile_columns),
                               (int32_t)(number / target->tile_columns));
    return (Tile){target, number, box_overlap(whole, target_box(&target->desc)),
                  .own_color = own_color};
}

/* Moves a byte of each pixel from one place to another. */
INLINE VUint move_byte(VUint pixels, uint32_t from, uint32_t to)
{
    return (pixels >> 8 * from & 0xff) << 8 * to;
}

INLINE VInt layout_of_rgba(VInt rgba, PixelLayout layout)
{
    const VUint pixels = (VUint)rgba;
    if (layout.red == 0)
        return rgba;
    return (VInt)(move_byte(pixels, 0, layout.red) | move_byte(pixels, 1, layout.green) |
                  move_byte(pixels, 2, layout.blue) | move_byte(pixels, 3, layout.alpha));
}

static void fill_plane(uint32_t *plane, size_t count, uint32_t value)
{
    for (size_t i = 0; i < count; i += (size_t)4 * LANES) {
        UNROLLED
        for (size_t j = 0; j < 4; j++)
            store_int(plane + i + j * LANES, splat_int((int32_t)value));
    }
}

/* The pixels of a row of a plane, from x on. */
INLINE VInt load_plane_row(const uint32_t *plane, size_t x, size_t y)
{
    return (VInt)load_quads((QuadSource){plane + y * STRIP_WIDTH + x * TILE_HEIGHT, COUNTING, 1,
                                         sizeof(uint32_t[STRIP_PIXELS])});
}

/* With no plane, every pixel is `fill`. */
INLINE void copy_row(uint8_t *row, const uint32_t *plane, size_t y, VInt fill, PixelLayout layout)
{
    UNROLLED
    for (size_t x = 0; x < TILE_WIDTH; x += LANES)
        store_int(row + 4 * x, layout_of_rgba(plane ? load_plane_row(plane, x, y) : fill, layout));
}

/* Whole rows of 4-byte pixels are written in place; others go by way of an RGBA row. */
INLINE void store_pixels(const Tile *tile, const uint32_t *plane, VInt fill)
{
    const zs_target *target = tile->target;
    const PixelLayout layout = PIXEL_LAYOUTS[target->desc.pixels.format];
    const size_t width = (size_t)tile->box.x1 - (size_t)tile->box.x0 + 1;
    const size_t height = (size_t)tile->box.y1 - (size_t)tile->box.y0 + 1;
    const ptrdiff_t row_step = target->row_step;
    uint8_t *const first = pixel_address(target, tile->box.x0, tile->box.y0);
    for (size_t y = 0; y < height; y++) {
        uint8_t *row = first + (ptrdiff_t)y * row_step;
        if (layout.bytes != 4 || width != TILE_WIDTH) {
            uint8_t rgba[4 * TILE_WIDTH];
            copy_row(rgba, plane, y, fill, PIXEL_LAYOUTS[ZS_PIXEL_RGBA]);
            target_store_row(target, tile->box.x0, tile->box.y0 + (int32_t)y, width, rgba);
        } else if (layout.red == 0) {
            copy_row(row, plane, y, fill, PIXEL_LAYOUTS[ZS_PIXEL_RGBA]);
        } else {
            copy_row(row, plane, y, fill, layout);
        }
    }
}

static void load_pixels(const Tile *tile, uint32_t *plane)
{
    const size_t width = (size_t)tile->box.x1 - (size_t)tile->box.x0 + 1;
    uint32_t row[TILE_WIDTH] = {0};
    for (int32_t y = 0; y < TILE_HEIGHT; y++) {
        if (tile->box.y0 + y <= tile->box.y1)
            target_load_row(tile->target, tile->box.x0, tile->box.y0 + y, width, row);
        for (uint32_t x = 0; x < TILE_WIDTH; x += LANES)
            store_quads((uint8_t *)(plane + offset_in_tile(x, (uint32_t)y)),
                        sizeof(uint32_t[STRIP_PIXELS]), load_float(row + x));
    }
    for (size_t sample = 1; sample < tile->target->desc.samples; sample++)
        memcpy(plane + sample * TILE_PIXELS, plane, sizeof(uint32_t[TILE_PIXELS]));
}

/* Makes the planes of `buffers` hold their true values. */
static void open_buffers(Tile *tile, uint32_t buffers)
{
    zs_target *target = tile->target;
    uint8_t *flags = tile_flags(target, tile->number);
    for (uint32_t left = buffers & ~tile->open; left; left &= left - 1) {
        const uint32_t buffer = (uint32_t)__builtin_ctz(left);
        uint32_t *plane =
            target->planes[buffer] ? tile_plane(target, buffer, tile->number) : tile->own_color;
        if (*flags & 1U << buffer)
            fill_plane(plane, (size_t)TILE_PIXELS * target->desc.samples,
                       target->clear_values[buffer]);
        else if (buffer == ZS_BUFFER_COLOR && *flags & TILE_IN_PIXELS)
            load_pixels(tile, plane);
        tile->planes[buffer] = plane;
    }
    tile->open |= buffers;
}

static void resolve_samples(const Tile *tile)
{
    const uint32_t *samples = tile->planes[ZS_BUFFER_COLOR];
    for (size_t i = 0; i < TILE_PIXELS; i += LANES) {
        VInt pixels[MAX_SAMPLES];
        UNROLLED
        for (size_t sample = 0; sample < MAX_SAMPLES; sample++)
            pixels[sample] = load_int(samples + sample * TILE_PIXELS + i);
        store_int(tile->own_color + i, average_pixels(pixels, tile->target->desc.srgb));
    }
}

/* `count` is at least a vector. Stores that fill a whole cache line need not fetch it first. */
INLINE void fill_row(uint8_t *row, size_t count, VInt pixels)
{
    uint8_t *const last = row + 4 * (count - LANES);
    store_int(row, pixels);
    for (row += -(uintptr_t)row % sizeof pixels / 4 * 4; row < last; row += sizeof pixels)
        store_int(row, pixels);
    store_int(last, pixels);
}

/* For `count` tiles in a row, whose pixels are stale. With one sample the pixels are then the
 * picture, and the caller may change them. */
static void show_clear(zs_target *target, uint32_t first, uint32_t count)
{
    const PixelLayout layout = PIXEL_LAYOUTS[target->desc.pixels.format];
    const VInt color = splat_int((int32_t)target->clear_values[ZS_BUFFER_COLOR]);
    Box box = describe_tile(target, first, NULL).box;
    box.x1 = describe_tile(target, first + count - 1, NULL).box.x1;
    const size_t width = (size_t)box.x1 - (size_t)box.x0 + 1;
    const bool in_place = layout.bytes == 4 && width >= LANES;
    for (int32_t y = box.y0; in_place && y <= box.y1; y++)
        fill_row(pixel_address(target, box.x0, y), width, layout_of_rgba(color, layout));
    for (uint32_t number = first; number < first + count; number++) {
        if (!in_place) {
            const Tile tile = describe_tile(target, number, NULL);
            store_pixels(&tile, NULL, color);
        }
        *tile_flags(target, number) &=
            (uint8_t) ~(TILE_PIXELS_STALE | (target->desc.samples > 1 ? 0 : COLOR_BUFFER));
    }
}

static void close_tile(const Tile *tile, bool finishing)
{
    const bool multisampled = tile->target->desc.samples > 1;
    uint32_t settled = tile->open;
    if (tile->open & COLOR_BUFFER) {
        if (multisampled)
            resolve_samples(tile);
        store_pixels(tile, tile->own_color, splat_int(0));
        settled |= TILE_PIXELS_STALE | (multisampled ? TILE_IN_PIXELS : 0);
    }
    *tile_flags(tile->target, tile->number) &= (uint8_t)~settled;
    if (finishing && *tile_flags(tile->target, tile->number) & TILE_PIXELS_STALE)
        show_clear(tile->target, tile->number, 1);
}

#endif
