/* Line and polygon stipple take fragments out of a block before anything else sees them. */
#ifndef ZSPAN_STIPPLE_H
#define ZSPAN_STIPPLE_H

#include "block.h"

/* The counter is below 2^18, so half a step keeps the quotient clear of a whole number. */
static uint32_t line_stipple_lanes(const Batch *batch, Place place)
{
    const Raster *raster = &batch->state->raster;
    const int32_t flags = batch->primitives.flags[place.primitive];
    const VInt along = flags & PRIMITIVE_Y_MAJOR ? lane_rows() + place.band * BLOCK_HEIGHT
                                                 : lane_columns() + place.strip * BLOCK_WIDTH;
    const VInt counter = batch->primitives.stipple_start[place.primitive] +
                         (flags & PRIMITIVE_BACKWARD ? -along : along);
    const VInt bit =
        truncate_to_int((float_of_int(counter) + 0.5F) / (float)raster->line_repeat) & 15;
    return sign_bits((VInt)((VUint)splat_int(raster->line_pattern) >> (VUint)bit << 31));
}

static uint32_t polygon_stipple_lanes(const Batch *batch, Place place)
{
    const VInt x = block_x(batch, place) & 31;
    const VInt y = block_y(batch, place) & 31;
    uint32_t lanes = 0;
    for (int lane = 0; lane < LANES; lane++)
        lanes |= (batch->state->raster.polygon_pattern[y[lane]] >> x[lane] & 1) << lane;
    return lanes;
}

/* Leaves in `blocks` those with a fragment left, and returns how many they are. */
static uint32_t stipple_blocks(const Batch *batch, Block *blocks, uint32_t count)
{
    const bool lines = batch->mode == ZS_POLYGON_LINE && batch->state->raster.line_stipple;
    if (!lines && !(batch->mode == ZS_POLYGON_FILL && batch->state->raster.polygon_stipple))
        return count;
    Block *kept = blocks;
    for (const Block *block = blocks; block < blocks + count; block++) {
        const uint32_t lanes = lines ? line_stipple_lanes(batch, block->place)
                                     : polygon_stipple_lanes(batch, block->place);
        kept = put_block(kept, block->place, block->coverage & in_every_sample(lanes));
    }
    return (uint32_t)(kept - blocks);
}

#endif
