/* The tile that a thread is drawing, and the way of its colour from and to the target's pixels. */
#ifndef ZSPAN_PIPELINE_TILE_H
#define ZSPAN_PIPELINE_TILE_H

#include "pipeline/simd/color.h"
#include "rows.h"
#include "target.h"

typedef struct Tile {
    zs_target *target;
    uint32_t column, row;
    Box box;       /* within the crop */
    uint32_t open; /* a bit for each zs_buffer whose plane is ready */
    uint32_t *planes[BUFFER_COUNT];
    /* The thread's own plane: the colour of a target with one sample. */
    uint32_t *own_color;
} Tile;

INLINE Tile describe_tile(zs_target *target, uint32_t number, uint32_t *own_color)
{
    const uint32_t column = number % target->tile_columns;
    const uint32_t row = number / target->tile_columns;
    return (Tile){target, column, row,
                  box_overlap(tile_box((int32_t)column, (int32_t)row), target_box(&target->desc)),
                  .own_color = own_color};
}

INLINE TileNote *note_of(const Tile *tile, uint32_t buffer)
{
    return tile_note(tile->target->planes[buffer], tile->column, tile->row);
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

INLINE void store_plane_row(uint32_t *plane, size_t x, size_t y, VInt values)
{
    store_quads((uint8_t *)(plane + y * STRIP_WIDTH + x * TILE_HEIGHT),
                sizeof(uint32_t[STRIP_PIXELS]), (VFloat)values);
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
    const Conversion conversion = conversion_between(ZS_PIXEL_RGBA, target->desc.pixels.format);
    uint8_t *const first = pixel_address(target, tile->box.x0, tile->box.y0);
    for (size_t y = 0; y < height; y++) {
        uint8_t *row = first + (ptrdiff_t)y * row_step;
        if (layout.bytes != 4 || width != TILE_WIDTH) {
            uint8_t rgba[4 * TILE_WIDTH];
            copy_row(rgba, plane, y, fill, PIXEL_LAYOUTS[ZS_PIXEL_RGBA]);
            convert_row(&conversion, rgba, row, width);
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
    const Conversion conversion =
        conversion_between(tile->target->desc.pixels.format, ZS_PIXEL_RGBA);
    uint32_t row[TILE_WIDTH] = {0};
    for (int32_t y = 0; y < TILE_HEIGHT; y++) {
        if (tile->box.y0 + y <= tile->box.y1)
            convert_row(&conversion, pixel_address(tile->target, tile->box.x0, tile->box.y0 + y),
                        (uint8_t *)row, width);
        for (uint32_t x = 0; x < TILE_WIDTH; x += LANES)
            store_plane_row(plane, x, (size_t)y, load_int(row + x));
    }
    for (size_t sample = 1; sample < tile->target->desc.samples; sample++)
        memcpy(plane + sample * SAMPLE_STRIDE, plane, sizeof(uint32_t[TILE_PIXELS]));
}

/* Makes the planes of `buffers` hold their true values. */
static void open_buffers(Tile *tile, uint32_t buffers)
{
    zs_target *target = tile->target;
    for (uint32_t left = buffers & ~tile->open; left; left &= left - 1) {
        const uint32_t buffer = (uint32_t)__builtin_ctz(left);
        const Plane *plane = target->planes[buffer];
        uint32_t *values =
            plane->values ? tile_values(plane, tile->column, tile->row) : tile->own_color;
        TileNote *note = note_of(tile, buffer);
        if (note->flags & TILE_CLEARED)
            fill_plane(values, values_in_tile(target->desc.samples), note->clear_value);
        else if (note->flags & TILE_IN_PIXELS)
            load_pixels(tile, values);
        note->flags = buffer == ZS_BUFFER_COLOR && target->bottom_row ? TILE_PIXELS_STALE : 0;
        tile->planes[buffer] = values;
    }
    tile->open |= buffers;
}

static void resolve_samples(const uint32_t *samples, size_t count, bool srgb, uint32_t *means)
{
    for (size_t i = 0; i < count; i += LANES) {
        VInt pixels[MAX_SAMPLES];
        UNROLLED
        for (size_t sample = 0; sample < MAX_SAMPLES; sample++)
            pixels[sample] = load_int(samples + sample * SAMPLE_STRIDE + i);
        store_int(means + i, average_pixels(pixels, srgb));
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

/* For `count` tiles in a row that have one clear colour. */
static void show_clear(zs_target *target, uint32_t first, uint32_t count, VInt color)
{
    const PixelLayout layout = PIXEL_LAYOUTS[target->desc.pixels.format];
    Box box = describe_tile(target, first, NULL).box;
    box.x1 = describe_tile(target, first + count - 1, NULL).box.x1;
    const size_t width = (size_t)box.x1 - (size_t)box.x0 + 1;
    const bool in_place = layout.bytes == 4 && width >= LANES;
    for (int32_t y = box.y0; in_place && y <= box.y1; y++)
        fill_row(pixel_address(target, box.x0, y), width, layout_of_rgba(color, layout));
    for (uint32_t number = first; !in_place && number < first + count; number++) {
        const Tile tile = describe_tile(target, number, NULL);
        store_pixels(&tile, NULL, color);
    }
}

static void show_samples(const Tile *tile)
{
    VInt means[TILE_PIXELS / LANES];
    resolve_samples(tile_values(tile->target->planes[ZS_BUFFER_COLOR], tile->column, tile->row),
                    TILE_PIXELS, tile->target->desc.srgb, (uint32_t *)means);
    store_pixels(tile, (uint32_t *)means, splat_int(0));
}

/* For `count` tiles in a row, whose pixels are stale. With one sample the pixels are then the
 * picture, and the caller may change them. */
static void show_tiles(zs_target *target, uint32_t first, uint32_t count)
{
    for (uint32_t run = 1; count; first += run, count -= run) {
        const Tile tile = describe_tile(target, first, NULL);
        TileNote *notes = note_of(&tile, ZS_BUFFER_COLOR);
        const bool is_cleared = notes->flags & TILE_CLEARED;
        for (run = 1; is_cleared && run < count && !memcmp(notes, notes + run, sizeof *notes);)
            run++;
        if (is_cleared)
            show_clear(target, first, run, splat_int((int32_t)notes->clear_value));
        else
            show_samples(&tile);
        for (uint32_t i = 0; i < run; i++)
            notes[i].flags =
                target->desc.samples > 1 ? notes[i].flags & TILE_CLEARED : TILE_IN_PIXELS;
    }
}

/* Four samples are averaged only when someone is about to look. */
static void close_tile(const Tile *tile, uint32_t number, bool finishing)
{
    if (!tile->target->bottom_row)
        return;
    TileNote *note = note_of(tile, ZS_BUFFER_COLOR);
    if (tile->open & COLOR_BUFFER && tile->target->desc.samples == 1) {
        store_pixels(tile, tile->own_color, splat_int(0));
        note->flags = TILE_IN_PIXELS;
    } else if (finishing && note->flags & TILE_PIXELS_STALE) {
        show_tiles(tile->target, number, 1);
    }
}

#endif
