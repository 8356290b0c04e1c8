/* Line and polygon stipple take fragments out of a block before anything else sees them. */
#ifndef ZSPAN_STIPPLE_H
#define ZSPAN_STIPPLE_H

#include "block.h"

/* The counter is below 2^17, so half a step keeps the quotient clear of a whole number. */
static uint32_t line_stipple_lanes(const Raster *raster, const Block *block)
{
    const Primitive *line = block->primitive;
    const VInt along = line->flags & PRIMITIVE_Y_MAJOR ? block_y(block) : block_x(block);
    const VInt counter = line->stipple_start + (line->flags & PRIMITIVE_BACKWARD ? -along : along);
    const VInt bit =
        truncate_to_int((float_of_int(counter) + 0.5F) / (float)raster->line_repeat) & 15;
    return sign_bits((VInt)((VUint)splat_int(raster->line_pattern) >> (VUint)bit << 31));
}

static uint32_t polygon_stipple_lanes(const Raster *raster, const Block *block)
{
    const VInt x = (block_x(block) + raster->crop_x) & 31;
    const VInt y = (block_y(block) + raster->crop_y) & 31;
    uint32_t lanes = 0;
    for (int lane = 0; lane < LANES; lane++)
        lanes |= (raster->polygon_pattern[y[lane]] >> x[lane] & 1) << lane;
    return lanes;
}

/* Leaves in `blocks` those with a fragment left, and returns how many they are. */
static uint32_t stipple_blocks(const Raster *raster, Block *blocks, uint32_t count)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        Block block = blocks[i];
        const uint32_t kind = block.primitive->flags & (PRIMITIVE_LINE | PRIMITIVE_POINT);
        if (kind == PRIMITIVE_LINE && raster->line_stipple)
            block.coverage &= in_every_sample(line_stipple_lanes(raster, &block));
        else if (!kind && raster->polygon_stipple)
            block.coverage &= in_every_sample(polygon_stipple_lanes(raster, &block));
        blocks[kept] = block;
        kept += block.coverage != 0;
    }
    return kept;
}

#endif
