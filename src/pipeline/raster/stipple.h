/* Stipples, skipped samples and the outline of a multisampled point take fragments out of a block
 * before anything else sees them. */
#ifndef ZSPAN_PIPELINE_RASTER_STIPPLE_H
#define ZSPAN_PIPELINE_RASTER_STIPPLE_H

#include "pipeline/block.h"

/* The counter is below 2^18, so half a step keeps the quotient clear of a whole number. */
static uint32_t line_stipple_lanes(const Batch *batch, Place place)
{
    const Raster *raster = &batch->state->raster;
    const int32_t flags = batch->primitives.flags[slot_of(place)];
    const VInt along = flags & PRIMITIVE_Y_MAJOR ? block_rows(place) : block_columns(place);
    const VInt counter = batch->primitives.stipple_start[slot_of(place)] +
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

/* The samples within a point's square, which has its right and top sides. */
static uint64_t point_samples(const Batch *batch, Place place)
{
    const VFloat radius = splat_float(batch->primitives.radius[slot_of(place)]);
    uint64_t samples = 0;
    for (uint32_t sample = 0; sample < MAX_SAMPLES; sample++) {
        const VFloat dx = block_dx(batch, place) + ((float)SAMPLE_X[sample] - 0.5F);
        const VFloat dy = block_dy(batch, place) + ((float)SAMPLE_Y[sample] - 0.5F);
        samples |=
            (uint64_t)bits_of_mask(less_float(max_float(abs_float(dx), abs_float(dy)), radius))
            << sample * LANES;
    }
    return samples;
}

INLINE bool has_pattern(const Batch *batch)
{
    const Raster *raster = &batch->state->raster;
    if (batch->mode == ZS_POLYGON_POINT)
        return raster->sample_reach != 0;
    return batch->mode == ZS_POLYGON_LINE ? raster->line_stipple : raster->polygon_stipple;
}

INLINE bool needs_stipple(const Batch *batch)
{
    return has_pattern(batch) || batch->state->raster.skip_samples;
}

static uint64_t samples_left(const Batch *batch, Place place)
{
    uint64_t samples = in_every_sample(ALL_LANES);
    if (has_pattern(batch) && batch->mode == ZS_POLYGON_POINT)
        samples = point_samples(batch, place);
    else if (has_pattern(batch))
        samples =
            in_every_sample(batch->mode == ZS_POLYGON_LINE ? line_stipple_lanes(batch, place)
                                                           : polygon_stipple_lanes(batch, place));
    for (uint32_t left = batch->state->raster.skip_samples; left; left &= left - 1)
        samples &= ~((uint64_t)ALL_LANES << __builtin_ctz(left) * LANES);
    return samples;
}

/* Leaves in `blocks` those with a fragment left, and returns how many they are. */
static uint32_t stipple_blocks(const Batch *batch, Block *blocks, uint32_t count)
{
    Block *kept = blocks;
    for (const Block *block = blocks; block < blocks + count; block++)
        kept = put_block(kept, block->place, block->coverage & samples_left(batch, block->place));
    return (uint32_t)(kept - blocks);
}

#endif
