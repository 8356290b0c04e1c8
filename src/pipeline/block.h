/* A block is the fragments of one primitive that fill a vector: four pixels of each of a few
 * neighbouring spans. Packing spans this way keeps lanes busy on small triangles, and lets each
 * stage run over the blocks of many primitives in one short loop. A CPU overlaps the rounds of a
 * short loop, but stalls on the long chain of operations in a fused one. */
#ifndef ZSPAN_PIPELINE_BLOCK_H
#define ZSPAN_PIPELINE_BLOCK_H

#include "primitive.h"
#include "tile.h"

enum {
    BLOCK_WIDTH = STRIP_WIDTH,
    BLOCK_HEIGHT = LANES / BLOCK_WIDTH,
    TILE_STRIPS = TILE_WIDTH / BLOCK_WIDTH,
    TILE_BANDS = TILE_HEIGHT / BLOCK_HEIGHT,
    TILE_BLOCKS = TILE_STRIPS * TILE_BANDS
};

/* A block's number in the tile, which counts up each strip in turn, plus NEXT_SLOT times the slot
 * of its primitive in the batch. One word, so that vectors can make these. */
typedef uint32_t Place;

enum { NEXT_BAND = 1, NEXT_STRIP = TILE_BANDS, NEXT_SLOT = 1 << 16 };

typedef struct Block {
    Place place;
    uint32_t shaded;   /* where its colours wait, if they are not written at once */
    uint64_t coverage; /* bit sample * LANES + lane */
} Block;

/* The first pixel centre of each block, in subpixels from the tile's first. */
typedef struct BlockGrid {
    float x[TILE_BLOCKS], y[TILE_BLOCKS];
    int32_t pairs[TILE_BLOCKS];
} BlockGrid;

/* What every stage after set-up works on. */
typedef struct Batch {
    BlockGrid grid;
    Primitives primitives;
    Tile tile;
    const DrawState *state;
    zs_polygon_mode mode;
    uint64_t samples_passed;
    struct SketchCache *sketches;
} Batch;

/* The pixels of the tile that may be drawn, counted from its first. */
INLINE Box bounds_in_tile(const Batch *batch)
{
    const Box tile = batch->tile.box;
    const Box box = box_overlap(batch->state->raster.bounds, tile);
    return (Box){box.x0 - tile.x0, box.y0 - tile.y0, box.x1 - tile.x0, box.y1 - tile.y0};
}

INLINE VInt lane_columns(void)
{
    return lane_numbers() & (BLOCK_WIDTH - 1);
}

INLINE VInt lane_rows(void)
{
    return lane_numbers() >> 2;
}

INLINE size_t number_of(Place place)
{
    return place % NEXT_SLOT;
}

INLINE size_t slot_of(Place place)
{
    return place / NEXT_SLOT;
}

/* Pixels from the tile's first. */
INLINE VInt block_columns(Place place)
{
    return lane_columns() + (int32_t)(number_of(place) / TILE_BANDS * BLOCK_WIDTH);
}

INLINE VInt block_rows(Place place)
{
    return lane_rows() + (int32_t)(number_of(place) % TILE_BANDS * BLOCK_HEIGHT);
}

/* The first pixel centre of each lane's block, as a pair of subpixels from the tile's first. */
INLINE VInt first_centers(VInt places)
{
    const VInt strips = (places & (TILE_BLOCKS - 1)) >> __builtin_ctz(TILE_BANDS);
    const VInt bands = places & (TILE_BANDS - 1);
    return strips * (BLOCK_WIDTH * SUBPIXELS) | bands * (BLOCK_HEIGHT * SUBPIXELS << 16);
}

static void make_grid(BlockGrid *grid)
{
    for (Place place = 0; place < TILE_BLOCKS; place++) {
        const int32_t x = block_columns(place)[0] * SUBPIXELS;
        const int32_t y = block_rows(place)[0] * SUBPIXELS;
        grid->x[place] = (float)x;
        grid->y[place] = (float)y;
        grid->pairs[place] = x | y << 16;
    }
}

INLINE uint32_t *block_in_plane(uint32_t *plane, Place place, size_t sample)
{
    return plane + sample * SAMPLE_STRIDE + number_of(place) * LANES;
}

INLINE void prefetch_samples(uint32_t *plane, Place place)
{
    UNROLLED
    for (size_t sample = 0; sample < MAX_SAMPLES; sample++)
        __builtin_prefetch(block_in_plane(plane, place, sample));
}

INLINE VInt block_pairs(const Batch *batch, Place place)
{
    return pack_pairs(lane_columns(), lane_rows()) * SUBPIXELS +
           batch->grid.pairs[number_of(place)];
}

INLINE VFloat block_centers_x(const Batch *batch, Place place)
{
    return float_of_int(lane_columns() * SUBPIXELS) + batch->grid.x[number_of(place)];
}

INLINE VFloat block_centers_y(const Batch *batch, Place place)
{
    return float_of_int(lane_rows() * SUBPIXELS) + batch->grid.y[number_of(place)];
}

/* From the primitive's origin to each pixel centre. Whole subpixels, so exact in a float and the
 * same wherever the block lies. */
INLINE VFloat block_dx(const Batch *batch, Place place)
{
    return block_centers_x(batch, place) - batch->primitives.origin_x[slot_of(place)];
}

INLINE VFloat block_dy(const Batch *batch, Place place)
{
    return block_centers_y(batch, place) - batch->primitives.origin_y[slot_of(place)];
}

/* Window coordinates of the pixels. */
INLINE VInt block_x(const Batch *batch, Place place)
{
    return block_columns(place) + (batch->tile.box.x0 + batch->state->raster.crop_x);
}

INLINE VInt block_y(const Batch *batch, Place place)
{
    return block_rows(place) + (batch->tile.box.y0 + batch->state->raster.crop_y);
}

INLINE uint32_t lanes_of_sample(uint64_t coverage, uint32_t sample)
{
    return (uint32_t)(coverage >> sample * LANES) & ALL_LANES;
}

/* With up to eight lanes the samples share one word, which is spread over the lanes once. */
INLINE VMask mask_of_sample(uint64_t coverage, uint32_t sample)
{
#if LANES <= 8
    const VInt bit = (VInt)((VUint)lane_bits() << sample * LANES);
    return equal_int(bit & (int32_t)(uint32_t)coverage, bit);
#else
    return mask_of_bits(lanes_of_sample(coverage, sample));
#endif
}

/* From a mask for each sample. */
INLINE uint64_t coverage_of(const VMask *masks, uint32_t sample_count)
{
    return sample_count > 1 ? bits_of_masks(masks) : bits_of_mask(masks[0]);
}

INLINE uint32_t lanes_of_any_sample(uint64_t coverage)
{
    coverage |= coverage >> 2 * LANES;
    return (uint32_t)(coverage | coverage >> LANES) & ALL_LANES;
}

INLINE uint64_t in_every_sample(uint32_t lanes)
{
    return lanes * (1 | 1ULL << LANES | 1ULL << 2 * LANES | 1ULL << 3 * LANES);
}

/* Always writes, and keeps the block only if it covers something: there is no branch to miss. */
INLINE Block *put_block(Block *next, Place place, uint64_t coverage)
{
    next->place = place;
    next->coverage = coverage;
    return next + (coverage != 0);
}

INLINE uint32_t drop_empty_blocks(Block *blocks, uint32_t count)
{
    Block *kept = blocks;
    for (const Block *block = blocks; block < blocks + count; block++) {
        kept->shaded = block->shaded;
        kept = put_block(kept, block->place, block->coverage);
    }
    return (uint32_t)(kept - blocks);
}

/* Which lanes pass a comparison of `incoming` with `stored`. */
INLINE uint32_t compare_lanes(uint32_t passes, VInt incoming, VInt stored)
{
    const uint32_t less = bits_of_mask(less_int(incoming, stored));
    const uint32_t equal = bits_of_mask(equal_int(incoming, stored));
    return (passes & PASS_LESS ? less : 0) | (passes & PASS_EQUAL ? equal : 0) |
           (passes & PASS_GREATER ? ~(less | equal) & ALL_LANES : 0);
}

/* The same comparison, with its sides swapped. */
INLINE uint32_t mirrored(uint32_t passes)
{
    return (passes & PASS_EQUAL) | (passes & PASS_LESS ? PASS_GREATER : 0) |
           (passes & PASS_GREATER ? PASS_LESS : 0);
}

/* The bytes that pass any comparison with a fixed one are a run, which may go on from 255 to 0. */
typedef struct ByteTest {
    int32_t first, count;
} ByteTest;

INLINE ByteTest byte_test(uint32_t passes, int32_t reference)
{
    const int32_t equal = passes & PASS_EQUAL ? 1 : 0;
    return (ByteTest){passes & PASS_GREATER ? reference + 1 - equal
                      : passes & PASS_LESS  ? 0
                                            : reference,
                      (passes & PASS_LESS ? reference : 0) + equal +
                          (passes & PASS_GREATER ? UINT8_MAX - reference : 0)};
}

INLINE VMask passes_test(ByteTest test, VInt bytes)
{
    return less_int((bytes - test.first) & UINT8_MAX, splat_int(test.count));
}

INLINE void store_sample(uint32_t *plane, uint64_t coverage, uint32_t sample, VInt values)
{
    store_int(plane, select_int(mask_of_sample(coverage, sample), values, load_int(plane)));
}

INLINE void replace_pixels(uint32_t *plane, const Block *block, VInt pixels, uint32_t features)
{
    const Place place = block->place;
    const uint64_t coverage = block->coverage;
    UNROLLED
    for (uint32_t sample = 0; sample < MAX_SAMPLES; sample++)
        if (sample == 0 || features & FEATURE_MULTISAMPLE)
            store_sample(block_in_plane(plane, place, sample), coverage, sample, pixels);
}

INLINE void store_lanes(uint32_t *plane, uint32_t lanes, VInt values)
{
    store_int(plane, select_int(mask_of_bits(lanes), values, load_int(plane)));
}

#endif
