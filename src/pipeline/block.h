/* A block is the fragments of one primitive that fill a vector: four pixels of each of a few
 * neighbouring spans. Packing spans this way keeps lanes busy on small triangles, and lets each
 * stage run over a batch of blocks from many primitives in one tight loop. */
#ifndef ZSPAN_BLOCK_H
#define ZSPAN_BLOCK_H

#include "primitive.h"
#include "simd/arithmetic.h"

enum { BLOCK_WIDTH = 4, BLOCK_HEIGHT = LANES / BLOCK_WIDTH };

typedef struct Block {
    const Primitive *primitive;
    uint64_t coverage; /* bit sample * LANES + lane */
    int32_t dx, dy;    /* subpixels from the primitive's origin to the centre of lane 0 */
    uint32_t offset;   /* in the tile's planes */
    uint32_t shaded;   /* where its colours wait, if shading came first */
} Block;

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
    return lane_columns() * SUBPIXELS + block->dx;
}

INLINE VInt block_dy(const Block *block)
{
    return lane_rows() * SUBPIXELS + block->dy;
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
