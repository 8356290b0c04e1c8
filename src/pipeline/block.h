/* A block is the fragments of one primitive that fill a vector: four pixels of each of a few
 * neighbouring spans. Packing spans this way keeps lanes busy on small triangles, and lets each
 * stage run over the blocks of many primitives in one short loop. A CPU overlaps the rounds of a
 * short loop, but stalls on the long chain of operations in a fused one. */
#ifndef ZSPAN_BLOCK_H
#define ZSPAN_BLOCK_H

#include "primitive.h"
#include "tile.h"

enum {
    BLOCK_WIDTH = STRIP_WIDTH,
    BLOCK_HEIGHT = LANES / BLOCK_WIDTH,
    TILE_STRIPS = TILE_WIDTH / BLOCK_WIDTH,
    TILE_BANDS = TILE_HEIGHT / BLOCK_HEIGHT
};

/* One word, so that vectors can make these. */
typedef struct Place {
    uint8_t strip, band; /* the block's column and row in the tile */
    uint16_t primitive;  /* in the batch */
} Place;

enum { NEXT_STRIP = 1, NEXT_BAND = 1 << 8, NEXT_PRIMITIVE = 1 << 16 };

typedef struct Block {
    Place place;
    uint32_t shaded;   /* where its colours wait, if they are not written at once */
    uint64_t coverage; /* bit sample * LANES + lane */
} Block;

/* The pixel centres of each strip and band, in subpixels from the tile's first. */
typedef struct BlockGrid {
    VFloat x[TILE_STRIPS], y[TILE_BANDS];
    VInt low_x[TILE_STRIPS], high_y[TILE_BANDS]; /* the halves of a pair */
} BlockGrid;

/* What every stage after set-up works on. */
typedef struct Batch {
    BlockGrid grid;
    Primitives primitives;
    Tile tile;
    const DrawState *state;
    zs_polygon_mode mode;
    float horizon; /* see occlusion.h */
} Batch;

INLINE VInt lane_columns(void)
{
    return lane_numbers() & (BLOCK_WIDTH - 1);
}

INLINE VInt lane_rows(void)
{
    return lane_numbers() >> 2;
}

static void make_grid(BlockGrid *grid)
{
    for (int32_t strip = 0; strip < TILE_STRIPS; strip++) {
        grid->low_x[strip] = (lane_columns() + strip * BLOCK_WIDTH) * SUBPIXELS;
        grid->x[strip] = float_of_int(grid->low_x[strip]);
    }
    for (int32_t band = 0; band < TILE_BANDS; band++) {
        const VInt y = (lane_rows() + band * BLOCK_HEIGHT) * SUBPIXELS;
        grid->high_y[band] = y << 16;
        grid->y[band] = float_of_int(y);
    }
}

INLINE uint32_t *block_in_plane(uint32_t *plane, Place place, size_t sample)
{
    return plane + sample * TILE_PIXELS + (size_t)place.strip * STRIP_PIXELS +
           (size_t)place.band * LANES;
}

INLINE VInt block_pairs(const Batch *batch, Place place)
{
    return batch->grid.low_x[place.strip] | batch->grid.high_y[place.band];
}

/* From the primitive's origin to each pixel centre. Whole subpixels, so exact in a float and the
 * same wherever the block lies. */
INLINE VFloat block_dx(const Batch *batch, Place place)
{
    return batch->grid.x[place.strip] - batch->primitives.origin_x[place.primitive];
}

INLINE VFloat block_dy(const Batch *batch, Place place)
{
    return batch->grid.y[place.band] - batch->primitives.origin_y[place.primitive];
}

/* Window coordinates of the pixels. */
INLINE VInt block_x(const Batch *batch, Place place)
{
    return lane_columns() +
           (place.strip * BLOCK_WIDTH + batch->tile.box.x0 + batch->state->raster.crop_x);
}

INLINE VInt block_y(const Batch *batch, Place place)
{
    return lane_rows() +
           (place.band * BLOCK_HEIGHT + batch->tile.box.y0 + batch->state->raster.crop_y);
}

INLINE uint32_t lanes_of_sample(uint64_t coverage, uint32_t sample)
{
    return (uint32_t)(coverage >> sample * LANES) & ALL_LANES;
}

INLINE uint32_t lanes_of_any_sample(uint64_t coverage)
{
    coverage |= coverage >> 2 * LANES;
    return (uint32_t)(coverage | coverage >> LANES) & ALL_LANES;
}

INLINE uint64_t in_every_sample(uint32_t lanes)
{
    const uint64_t pair = lanes | (uint64_t)lanes << LANES;
    return pair | pair << 2 * LANES;
}

/* Always writes, and keeps the block only if it covers something: there is no branch to miss. */
INLINE Block *put_block(Block *next, Place place, uint64_t coverage)
{
    next->place = place;
    next->coverage = coverage;
    return next + (coverage != 0);
}

/* Which lanes pass a comparison of `incoming` with `stored`. */
INLINE uint32_t compare_lanes(uint32_t passes, VInt incoming, VInt stored)
{
    const uint32_t less = bits_of_mask(less_int(incoming, stored));
    const uint32_t equal = bits_of_mask(equal_int(incoming, stored));
    return (passes & PASS_LESS ? less : 0) | (passes & PASS_EQUAL ? equal : 0) |
           (passes & PASS_GREATER ? ~(less | equal) & ALL_LANES : 0);
}

INLINE void store_lanes(uint32_t *plane, uint32_t lanes, VInt values)
{
    store_int(plane, select_int(mask_of_bits(lanes), values, load_int(plane)));
}

#endif
