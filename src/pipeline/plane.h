/* One buffer of a target or a texture: in tiles, each cleared only when it is first needed. */
#ifndef ZSPAN_PIPELINE_PLANE_H
#define ZSPAN_PIPELINE_PLANE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A tile's colour and depth fit the first-level cache together. */
enum {
    TILE_WIDTH_BITS = 7,
    TILE_HEIGHT_BITS = 5,
    TILE_WIDTH = 1 << TILE_WIDTH_BITS,
    TILE_HEIGHT = 1 << TILE_HEIGHT_BITS,
    TILE_PIXELS = TILE_WIDTH * TILE_HEIGHT
};

/* A tile is made of strips four pixels wide, so that a vector of any width holds a few whole rows
 * of one strip. */
enum { STRIP_WIDTH = 4, STRIP_PIXELS = STRIP_WIDTH * TILE_HEIGHT };

/* From one sample of a tile's pixels to the next. The gap keeps a pixel's four out of one set of
 * the cache. */
enum { SAMPLE_STRIDE = TILE_PIXELS + STRIP_PIXELS / 4 };

typedef enum TileFlag {
    TILE_CLEARED = 1,      /* it holds its clear value, whatever is in memory */
    TILE_SKETCHED = 2,     /* and on that, the primitives that the plane's sketch lists for it */
    TILE_PIXELS_STALE = 4, /* the target's pixels do not show its colour yet */
    TILE_IN_PIXELS = 8     /* they are the only copy of its colour */
} TileFlag;

typedef struct TileNote {
    uint32_t flags, clear_value;
} TileNote;

typedef struct Sketch Sketch;

typedef struct Plane {
    /* 32 bits a sample: tile after tile, and within a tile sample after sample. Null for colour
     * with one sample, which passes through a thread's own tile on its way to the pixels. */
    uint32_t *values;
    /* Each row of tiles has cache lines of its own, as it has a thread of its own. */
    TileNote *notes;
    uint32_t note_stride;
    uint32_t columns, rows, samples;
    Sketch *sketch; /* see sketch.h; may be null */
} Plane;

typedef struct PlaneDesc {
    int32_t width, height;
    uint32_t samples; /* 0 for notes alone */
    TileNote first;   /* of every tile */
    bool is_sparse;   /* little of it may ever be written, so it should not have huge pages */
} PlaneDesc;

/* The values are not touched, so a plane that no draw uses costs only addresses. False if memory
 * ran out; release the plane either way. */
bool plane_allocate(Plane *plane, PlaneDesc desc);
void plane_release(Plane *plane);

/* Gives this note to the tiles of the first columns and rows. */
void plane_mark(Plane *plane, uint32_t columns, uint32_t rows, TileNote note);

static inline uint32_t offset_in_tile(uint32_t x, uint32_t y)
{
    return x / STRIP_WIDTH * STRIP_PIXELS + y * STRIP_WIDTH + x % STRIP_WIDTH;
}

static inline TileNote *tile_note(const Plane *plane, uint32_t column, uint32_t row)
{
    return plane->notes + (size_t)row * plane->note_stride + column;
}

static inline size_t values_in_tile(uint32_t samples)
{
    return (size_t)samples * (samples > 1 ? SAMPLE_STRIDE : TILE_PIXELS);
}

static inline uint32_t *tile_values(const Plane *plane, uint32_t column, uint32_t row)
{
    return plane->values + ((size_t)row * plane->columns + column) * values_in_tile(plane->samples);
}

#endif
