/* The stencil and depth tests. Blocks that fail whole are dropped before they are shaded. */
#ifndef ZSPAN_PIPELINE_DEPTH_H
#define ZSPAN_PIPELINE_DEPTH_H

#include "bin.h"
#include "block.h"
#include "quantize.h"
#include "tile.h"

INLINE VInt narrow_depth(const DepthRule *rule, const Primitive *primitive, VInt dx, VInt dy)
{
    const VFloat rise = float_of_int(dx) * primitive->z_dx + float_of_int(dy) * primitive->z_dy;
    return quantize_single(rule, rise + primitive->z);
}

INLINE VInt wide_depth(const DrawState *state, const Primitive *primitive, VInt dx, VInt dy)
{
    const WideDepth *wide = (const void *)&primitive->varyings[(size_t)3 * state->varyings.count];
    const VDouble e0 = double_of_int(dx) * wide->e0_dx + double_of_int(dy) * wide->e0_dy;
    const VDouble e1 = double_of_int(dx) * wide->e1_dx + double_of_int(dy) * wide->e1_dy;
    VDouble z = e0 * wide->z_per_e0 + e1 * wide->z_per_e1 + wide->z;
    if (state->depth.mapping != ZS_MAPPING_PROJECTIVE)
        z = map_distance(&state->depth, z / (e0 * wide->q_per_e0 + e1 * wide->q_per_e1 + wide->q));
    z += wide->offset;
    if (!state->geometry.double_precision)
        z = double_of_float(float_of_double(z));
    return quantize_double(&state->depth, z);
}

INLINE VInt apply_stencil_op(zs_stencil_op op, VInt stored, uint8_t reference)
{
    switch (op) {
    case ZS_STENCIL_ZERO: return splat_int(0);
    case ZS_STENCIL_REPLACE: return splat_int(reference);
    case ZS_STENCIL_INCREMENT: return min_int(stored + 1, splat_int(UINT8_MAX));
    case ZS_STENCIL_DECREMENT: return max_int(stored - 1, splat_int(0));
    case ZS_STENCIL_INVERT: return stored ^ UINT8_MAX;
    case ZS_STENCIL_INCREMENT_WRAP: return (stored + 1) & UINT8_MAX;
    case ZS_STENCIL_DECREMENT_WRAP: return (stored - 1) & UINT8_MAX;
    default: return stored;
    }
}

/* Returns the lanes that pass both tests. */
static uint32_t test_stencil(const StencilRule *rule, uint32_t *plane, uint32_t covered,
                             uint32_t near_enough)
{
    const zs_stencil *ops = &rule->ops;
    const VInt stored = load_int(plane);
    const int32_t compared = ops->ignore_bits ^ UINT8_MAX;
    const uint32_t passed =
        compare_lanes(rule->passes, splat_int(ops->reference & compared), stored & compared);
    const VInt if_passed =
        select_int(mask_of_bits(near_enough), apply_stencil_op(ops->pass, stored, ops->reference),
                   apply_stencil_op(ops->depth_fail, stored, ops->reference));
    const VInt changed = select_int(mask_of_bits(passed), if_passed,
                                    apply_stencil_op(ops->fail, stored, ops->reference));
    store_lanes(plane, covered, (changed & ~ops->keep_bits) | (stored & ops->keep_bits));
    return covered & passed & near_enough;
}

INLINE uint32_t test_sample(const Tile *tile, const DrawState *state, const Block *block,
                            uint32_t sample)
{

    const uint32_t covered = lanes_of_sample(block->coverage, sample);
    const bool has_depth = state->buffers & 1U << ZS_BUFFER_DEPTH;
    uint32_t near_enough = ALL_LANES;
    VInt codes = {0};
    if (has_depth) {
        const VInt dx = block_dx(block) + (state->raster.sample_reach ? SAMPLE_X[sample] : 0);
        const VInt dy = block_dy(block) + (state->raster.sample_reach ? SAMPLE_Y[sample] : 0);
        codes = state->depth.wide ? wide_depth(state, block->primitive, dx, dy)
                                  : narrow_depth(&state->depth, block->primitive, dx, dy);
        near_enough = compare_lanes(
            state->depth.passes, codes ^ INT32_MIN,
            load_int(block_in_plane(tile->planes[ZS_BUFFER_DEPTH], block, sample)) ^ INT32_MIN);
    }
    const uint32_t passed =
        state->stencil.enabled
            ? test_stencil(&state->stencil,
                           block_in_plane(tile->planes[ZS_BUFFER_STENCIL], block, sample), covered,
                           near_enough)
            : covered & near_enough;
    if (state->depth.writes)
        store_lanes(block_in_plane(tile->planes[ZS_BUFFER_DEPTH], block, sample), passed, codes);
    return passed;
}

static uint32_t test_any_blocks(const Tile *tile, const DrawState *state, Block *blocks,
                                uint32_t count)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint64_t coverage = 0;
        for (uint32_t sample = 0; sample < state->sample_count; sample++)
            coverage |= (uint64_t)test_sample(tile, state, &blocks[i], sample) << sample * LANES;
        blocks[kept] = blocks[i];
        blocks[kept].coverage = coverage;
        kept += coverage != 0;
    }
    return kept;
}

/* The usual case: narrow depth, written where it is nearer. As codes are below 2^31, adding 1 turns
 * "less or equal" into "less". */
INLINE uint32_t test_nearer_blocks(const Tile *tile, const DrawState *state, Block *blocks,
                                   uint32_t count, uint32_t sample_count)
{
    const DepthRule rule = state->depth;
    uint32_t *const plane = tile->planes[ZS_BUFFER_DEPTH];
    const bool reversed = rule.passes & PASS_GREATER;
    const int32_t allowance = rule.passes & PASS_EQUAL ? (reversed ? -1 : 1) : 0;
    Block *kept = blocks;
    for (const Block *block = blocks; block < blocks + count; block++) {
        uint64_t coverage = 0;
        const Primitive *primitive = block->primitive;
        const VInt dx = block_dx(block);
        const VInt dy = block_dy(block);
        UNROLLED
        for (uint32_t sample = 0; sample < sample_count; sample++) {
            uint32_t *place = block_in_plane(plane, block, sample);
            const VInt stored = load_int(place);
            const VInt codes =
                narrow_depth(&rule, primitive, dx + (sample_count > 1 ? SAMPLE_X[sample] : 0),
                             dy + (sample_count > 1 ? SAMPLE_Y[sample] : 0));
            const VMask covered = mask_of_bits(lanes_of_sample(block->coverage, sample));
            const VMask passed = reversed ? covered & less_int(stored + allowance, codes)
                                          : covered & less_int(codes, stored + allowance);
            store_int(place, select_int(passed, codes, stored));
            coverage |= (uint64_t)bits_of_mask(passed) << sample * LANES;
        }
        *kept = (Block){block->place, primitive, coverage};
        kept += coverage != 0;
    }
    return (uint32_t)(kept - blocks);
}

/* Leaves in `blocks` those with a sample that passed, and returns how many they are. */
static uint32_t test_blocks(const Tile *tile, const DrawState *state, Block *blocks, uint32_t count)
{
    if (!state->tests_nearer)
        return test_any_blocks(tile, state, blocks, count);
    return state->sample_count == 1 ? test_nearer_blocks(tile, state, blocks, count, 1)
                                    : test_nearer_blocks(tile, state, blocks, count, MAX_SAMPLES);
}

/* Whether a large primitive is behind all that the depth buffer holds in `box`. Looking costs a few
 * hundredths of what drawing would. Blocks that still wait can only bring depth nearer. */
static bool is_buried(const Tile *tile, const Primitive *primitive, Box box)
{
    const DrawState *state = primitive->state;
    if (!state->occlusion_sign || state->sample_count > 1 || !(tile->open & 1U << ZS_BUFFER_DEPTH))
        return false;
    const double nearest = depth_bounds(primitive, box).nearest * (double)state->occlusion_sign;
    const VInt flip = splat_int(state->occlusion_sign > 0 ? INT32_MIN : INT32_MAX);
    const VInt limit = quantize_double(&state->depth, splat_double(nearest)) ^ flip;
    for (int32_t x = box.x0 & -BLOCK_WIDTH; x <= box.x1; x += BLOCK_WIDTH) {
        const uint32_t *strip =
            tile->planes[ZS_BUFFER_DEPTH] + offset_in_tile((uint32_t)x % TILE_WIDTH, 0);
        VInt farthest = splat_int(INT32_MIN);
        for (int32_t y = box.y0 & -BLOCK_HEIGHT; y <= box.y1; y += BLOCK_HEIGHT)
            farthest =
                max_int(farthest, load_int(strip + (size_t)y % TILE_HEIGHT * STRIP_WIDTH) ^ flip);
        if (bits_of_mask(less_int(farthest, limit)) != ALL_LANES)
            return false;
    }
    return true;
}

#endif
