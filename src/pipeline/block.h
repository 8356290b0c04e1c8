/* A block is the fragments of one primitive that fill a vector: four pixels of each of a few
 * neighbouring spans. Packing spans this way keeps lanes busy on small triangles, and lets each
 * stage run over a batch of blocks from many primitives in one tight loop. */
#ifndef ZSPAN_BLOCK_H
#define ZSPAN_BLOCK_H

#include "primitive.h"
#include "simd/arithmetic.h"
#include "target.h"

enum { BLOCK_WIDTH = STRIP_WIDTH, BLOCK_HEIGHT = LANES / BLOCK_WIDTH };

/* A block's place is one quad of integers, so that one addition moves it. */
typedef int32_t Place __attribute__((vector_size(16)));
enum {
    PLACE_DX, /* subpixels from the primitive's origin to the centre of lane 0 */
    PLACE_DY,
    PLACE_OFFSET, /* in the tile's planes */
    PLACE_SHADED  /* where its colours wait, if shading came first */
};

typedef struct Block {
    Place place;
    const Primitive *primitive;
    uint64_t coverage; /* bit sample * LANES + lane */
} Block;

INLINE uint32_t *block_in_plane(uint32_t *plane, const Block *block, uint32_t sample)
{
    return plane + (size_t)sample * TILE_PIXELS + (uint32_t)block->place[PLACE_OFFSET];
}

INLINE VInt lane_columns(void)
{
    return lane_numbers() & (BLOCK_WIDTH - 1);
}

INLINE VInt lane_rows(void)
{
    return lane_numbers() >> 2;
}

/* From the primitive's origin to each pixel centre. Whole subpixels, so exact in a float and the
 * same wherever the block lies. */
INLINE VInt block_dx(const Block *block)
{
    return lane_columns() * SUBPIXELS + block->place[PLACE_DX];
}

INLINE VInt block_dy(const Block *block)
{
    return lane_rows() * SUBPIXELS + block->place[PLACE_DY];
}

/* Pixels from the corner of the crop. */
INLINE VInt block_x(const Block *block)
{
    return (block_dx(block) + block->primitive->origin_x) >> SUBPIXEL_BITS;
}

INLINE VInt block_y(const Block *block)
{
    return (block_dy(block) + block->primitive->origin_y) >> SUBPIXEL_BITS;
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
