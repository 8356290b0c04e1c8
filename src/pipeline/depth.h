/* The stencil and depth tests. Blocks that fail whole are dropped before they are shaded. */
#ifndef ZSPAN_PIPELINE_DEPTH_H
#define ZSPAN_PIPELINE_DEPTH_H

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
    const size_t offset = (size_t)sample * TILE_PIXELS + block->offset;
    const uint32_t covered = lanes_of_sample(block->coverage, sample);
    const bool has_depth = state->buffers & 1U << ZS_BUFFER_DEPTH;
    uint32_t near_enough = ALL_LANES;
    VInt codes = {0};
    if (has_depth) {
        const VInt dx = block_dx(block) + (state->raster.sample_reach ? SAMPLE_X[sample] : 0);
        const VInt dy = block_dy(block) + (state->raster.sample_reach ? SAMPLE_Y[sample] : 0);
        codes = state->depth.wide ? wide_depth(state, block->primitive, dx, dy)
                                  : narrow_depth(&state->depth, block->primitive, dx, dy);
        near_enough = compare_lanes(state->depth.passes, codes ^ INT32_MIN,
                                    load_int(tile->planes[ZS_BUFFER_DEPTH] + offset) ^ INT32_MIN);
    }
    const uint32_t passed =
        state->stencil.enabled
            ? test_stencil(&state->stencil, tile->planes[ZS_BUFFER_STENCIL] + offset, covered,
                           near_enough)
            : covered & near_enough;
    if (state->depth.writes)
        store_lanes(tile->planes[ZS_BUFFER_DEPTH] + offset, passed, codes);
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

/* The usual case: narrow depth, written where it is nearer. Flipping every bit turns "greater"
 * into "less", and as codes are below 2^31, adding 1 turns "less or equal" into it too. */
INLINE uint32_t test_nearer_blocks(const Tile *tile, const DrawState *state, Block *blocks,
                                   uint32_t count, uint32_t sample_count)
{
    const DepthRule rule = state->depth;
    uint32_t *const plane = tile->planes[ZS_BUFFER_DEPTH];
    const int32_t flip = rule.passes & PASS_GREATER ? -1 : 0;
    const int32_t allowance = rule.passes & PASS_EQUAL ? 1 : 0;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const Block block = blocks[i];
        uint64_t coverage = 0;
        UNROLLED
        for (uint32_t sample = 0; sample < sample_count; sample++) {
            uint32_t *place = plane + (size_t)sample * TILE_PIXELS + block.offset;
            const VInt stored = load_int(place);
            const VInt codes =
                narrow_depth(&rule, block.primitive,
                             block_dx(&block) + (sample_count > 1 ? SAMPLE_X[sample] : 0),
                             block_dy(&block) + (sample_count > 1 ? SAMPLE_Y[sample] : 0));
            const VMask passed = less_int(codes ^ flip, (stored ^ flip) + allowance) &
                                 mask_of_bits(lanes_of_sample(block.coverage, sample));
            store_int(place, select_int(passed, codes, stored));
            coverage |= (uint64_t)bits_of_mask(passed) << sample * LANES;
        }
        blocks[kept] = block;
        blocks[kept].coverage = coverage;
        kept += coverage != 0;
    }
    return kept;
}

/* Leaves in `blocks` those with a sample that passed, and returns how many they are. */
static uint32_t test_blocks(const Tile *tile, const DrawState *state, Block *blocks, uint32_t count)
{
    if (!state->tests_nearer)
        return test_any_blocks(tile, state, blocks, count);
    return state->sample_count == 1 ? test_nearer_blocks(tile, state, blocks, count, 1)
                                    : test_nearer_blocks(tile, state, blocks, count, MAX_SAMPLES);
}

#endif
