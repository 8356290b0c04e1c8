/* The stencil and depth tests. Blocks that fail whole are dropped before they are shaded. */
#ifndef ZSPAN_PIPELINE_RASTER_DEPTH_H
#define ZSPAN_PIPELINE_RASTER_DEPTH_H

#include "pipeline/block.h"
#include "pipeline/quantize.h"

/* One primitive's depth in single precision, in every lane. */
typedef struct NarrowDepth {
    VFloat first_dx, first_dy; /* from its origin to the pixel centres of the tile's first block */
    VFloat z, z_dx, z_dy;
} NarrowDepth;

INLINE NarrowDepth narrow_depth_of(const Primitives *primitives, size_t slot)
{
    return (NarrowDepth){float_of_int(lane_columns() * SUBPIXELS) - primitives->origin_x[slot],
                         float_of_int(lane_rows() * SUBPIXELS) - primitives->origin_y[slot],
                         splat_float(primitives->z[slot]),
                         splat_float(primitives->z_slopes.dx[slot]),
                         splat_float(primitives->z_slopes.dy[slot])};
}

INLINE VInt narrow_codes(const DepthRule *rule, NarrowDepth depth, VFloat dx, VFloat dy)
{
    return quantize_single(rule, dx * depth.z_dx + dy * depth.z_dy + depth.z);
}

INLINE VDouble wide_value(const WideRises *rises, size_t slot, VDouble e0, VDouble e1)
{
    return e0 * rises->per_e0[slot] + e1 * rises->per_e1[slot] + rises->first[slot];
}

INLINE VInt wide_depth(const Batch *batch, size_t slot, VFloat dx, VFloat dy)
{
    const DrawState *state = batch->state;
    const WideDepths *wide = &batch->primitives.wide;
    const VDouble e0 =
        double_of_float(dx) * wide->e0_dx[slot] + double_of_float(dy) * wide->e0_dy[slot];
    const VDouble e1 =
        double_of_float(dx) * wide->e1_dx[slot] + double_of_float(dy) * wide->e1_dy[slot];
    VDouble z = wide_value(&wide->z, slot, e0, e1);
    if (state->depth.mapping != ZS_MAPPING_PROJECTIVE)
        z = map_distance(&state->depth, z / wide_value(&wide->q, slot, e0, e1));
    z += (double)wide->offset[slot];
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

INLINE uint32_t test_sample(const Batch *batch, const Block *block, uint32_t sample)
{
    const DrawState *state = batch->state;
    uint32_t *const *planes = batch->tile.planes;
    const Place place = block->place;
    const uint32_t covered = lanes_of_sample(block->coverage, sample);
    uint32_t near_enough = ALL_LANES;
    VInt codes = {0};
    if (state->buffers & 1U << ZS_BUFFER_DEPTH) {
        const VFloat dx =
            block_dx(batch, place) + (float)(state->raster.sample_reach ? SAMPLE_X[sample] : 0);
        const VFloat dy =
            block_dy(batch, place) + (float)(state->raster.sample_reach ? SAMPLE_Y[sample] : 0);
        codes = state->depth.wide
                    ? wide_depth(batch, slot_of(place), dx, dy)
                    : narrow_codes(&state->depth,
                                   narrow_depth_of(&batch->primitives, slot_of(place)), dx, dy);
        const VInt stored = load_int(block_in_plane(planes[ZS_BUFFER_DEPTH], place, sample));
        near_enough = compare_lanes(state->depth.passes, codes ^ INT32_MIN, stored ^ INT32_MIN);
    }
    uint32_t passed = covered & near_enough;
    if (state->stencil.enabled)
        passed =
            test_stencil(&state->stencil, block_in_plane(planes[ZS_BUFFER_STENCIL], place, sample),
                         covered, near_enough);
    if (state->depth.writes)
        store_lanes(block_in_plane(planes[ZS_BUFFER_DEPTH], place, sample), passed, codes);
    return passed;
}

static uint32_t test_any_blocks(const Batch *batch, Block *blocks, uint32_t count)
{
    Block *kept = blocks;
    for (const Block *block = blocks; block < blocks + count; block++) {
        uint64_t coverage = 0;
        for (uint32_t sample = 0; sample < batch->state->sample_count; sample++)
            coverage |= (uint64_t)test_sample(batch, block, sample) << sample * LANES;
        kept->shaded = block->shaded;
        kept = put_block(kept, block->place, coverage);
    }
    return (uint32_t)(kept - blocks);
}

INLINE uint32_t filter_samples(const Batch *batch, Block *blocks, uint32_t count,
                               uint32_t sample_count)
{
    const StencilRule *rule = &batch->state->stencil;
    const int32_t compared = rule->ops.ignore_bits ^ UINT8_MAX;
    const ByteTest test = byte_test(mirrored(rule->passes), rule->ops.reference & compared);
    uint32_t *const plane = batch->tile.planes[ZS_BUFFER_STENCIL];
    Block *kept = blocks;
    for (const Block *block = blocks; block < blocks + count; block++) {
        VMask passed[MAX_SAMPLES];
        UNROLLED
        for (uint32_t sample = 0; sample < sample_count; sample++)
            passed[sample] =
                passes_test(test, load_int(block_in_plane(plane, block->place, sample)) & compared);
        kept->shaded = block->shaded;
        kept = put_block(kept, block->place, block->coverage & coverage_of(passed, sample_count));
    }
    return (uint32_t)(kept - blocks);
}

/* A fast path, for a stencil test that changes nothing. */
static uint32_t filter_by_stencil(const Batch *batch, Block *blocks, uint32_t count)
{
    return batch->state->sample_count > 1 ? filter_samples(batch, blocks, count, MAX_SAMPLES)
                                          : filter_samples(batch, blocks, count, 1);
}

/* A fast path, for blocks that have passed both tests. */
static void mark_stencil(const Batch *batch, const Block *blocks, uint32_t count)
{
    const zs_stencil ops = batch->state->stencil.ops;
    const uint32_t sample_count = batch->state->sample_count;
    uint32_t *const plane = batch->tile.planes[ZS_BUFFER_STENCIL];
    if (ops.pass == ZS_STENCIL_REPLACE && !ops.keep_bits) {
        for (const Block *block = blocks; block < blocks + count; block++)
            replace_pixels(plane, block, splat_int(ops.reference), batch->state->features);
        return;
    }
    for (const Block *block = blocks; block < blocks + count; block++) {
        for (uint32_t sample = 0; sample < sample_count; sample++) {
            uint32_t *values = block_in_plane(plane, block->place, sample);
            const VInt stored = load_int(values);
            store_lanes(values, lanes_of_sample(block->coverage, sample),
                        (apply_stencil_op(ops.pass, stored, ops.reference) & ~ops.keep_bits) |
                            (stored & ops.keep_bits));
        }
    }
}

/* What a loop of the fast path carries along. */
typedef struct NearerTest {
    DepthRule rule;
    uint32_t *plane;
    uint64_t changes; /* where it does not write: not 0 if writing would have changed something */
} NearerTest;

/* The usual case: narrow depth, which passes where it is nearer. As codes are below 2^31, adding 1
 * turns "less or equal" into "less". Returns the samples that pass. */
INLINE uint64_t test_nearer_block(const Batch *batch, NearerTest *test, Block block,
                                  NarrowDepth depth, uint32_t sample_count)
{
    const bool reversed = test->rule.passes & PASS_GREATER;
    const int32_t allowance = (test->rule.passes & PASS_EQUAL ? 1 : 0) * (reversed ? -1 : 1);
    const VFloat dx = depth.first_dx + batch->grid.x[number_of(block.place)];
    const VFloat dy = depth.first_dy + batch->grid.y[number_of(block.place)];
    VMask passed[MAX_SAMPLES];
    VMask same[MAX_SAMPLES];
    UNROLLED
    for (uint32_t sample = 0; sample < sample_count; sample++) {
        uint32_t *depths = block_in_plane(test->plane, block.place, sample);
        const VInt stored = load_int(depths);
        const VInt codes =
            narrow_codes(&test->rule, depth, sample_count > 1 ? dx + (float)SAMPLE_X[sample] : dx,
                         sample_count > 1 ? dy + (float)SAMPLE_Y[sample] : dy);
        passed[sample] =
            reversed ? less_int(stored + allowance, codes) : less_int(codes, stored + allowance);
        same[sample] = equal_int(codes, stored);
        if (test->rule.writes)
            store_int(depths, select_int(passed[sample] & mask_of_sample(block.coverage, sample),
                                         codes, stored));
    }
    const uint64_t coverage = block.coverage & coverage_of(passed, sample_count);
    if (!test->rule.writes)
        test->changes |= coverage & ~coverage_of(same, sample_count);
    return coverage;
}

/* What the compiler may know of some blocks. */
typedef struct BlockForm {
    uint32_t sample_count;
    bool in_long_runs; /* of one primitive */
} BlockForm;

/* Returns whether writing would have changed nothing. */
INLINE bool test_nearer_blocks(const Batch *restrict batch, DepthRule rule, Block *restrict blocks,
                               uint32_t *count, BlockForm form)
{
    NearerTest test = {rule, batch->tile.planes[ZS_BUFFER_DEPTH], 0};
    uint32_t *const colors =
        batch->tile.open & COLOR_BUFFER ? batch->tile.planes[ZS_BUFFER_COLOR] : test.plane;
    for (Block *block = blocks, *end = blocks + *count; block < end;) {
        const size_t slot = slot_of(block->place);
        const NarrowDepth depth = narrow_depth_of(&batch->primitives, slot);
        do {
            if (form.sample_count > 1) {
                prefetch_samples(test.plane, block[end - block > 4 ? 4 : 0].place);
                prefetch_samples(colors, block->place);
            }
            block->coverage = test_nearer_block(batch, &test, *block, depth, form.sample_count);
        } while (++block < end && form.in_long_runs && slot_of(block->place) == slot);
    }
    *count = drop_empty_blocks(blocks, *count);
    return !test.changes;
}

/* The same rule, with what is known of it spelled out for the compiler. */
INLINE DepthRule rule_known_as(DepthRule rule, bool is_float, bool to_nearest, uint32_t direction)
{
    rule.is_float = is_float;
    rule.to_nearest = to_nearest;
    rule.passes = (rule.passes & PASS_EQUAL) | direction;
    return rule;
}

/* Has instances for OpenGL's usual buffer, for the library's own, and for reversed float. */
INLINE bool test_nearer_in_form(const Batch *batch, DepthRule rule, Block *blocks, uint32_t *count,
                                BlockForm form)
{
    const bool reversed = rule.passes & PASS_GREATER;
    if (rule.is_float != reversed)
        return test_nearer_blocks(batch, rule, blocks, count, form);
    if (reversed)
        return test_nearer_blocks(batch, rule_known_as(rule, true, false, PASS_GREATER), blocks,
                                  count, form);
    if (rule.to_nearest)
        return test_nearer_blocks(batch, rule_known_as(rule, false, true, PASS_LESS), blocks, count,
                                  form);
    return test_nearer_blocks(batch, rule_known_as(rule, false, false, PASS_LESS), blocks, count,
                              form);
}

INLINE bool test_nearer_by(const Batch *batch, DepthRule rule, Block *blocks, uint32_t *count)
{
    enum { LONG_RUN = 16 };
    if (batch->state->sample_count > 1)
        return test_nearer_in_form(batch, rule, blocks, count, (BlockForm){MAX_SAMPLES, false});
    if (*count && *count / LONG_RUN > slot_of(blocks[*count - 1].place) - slot_of(blocks->place))
        return test_nearer_in_form(batch, rule, blocks, count, (BlockForm){1, true});
    return test_nearer_in_form(batch, rule, blocks, count, (BlockForm){1, false});
}

STAGE bool test_nearer(const Batch *restrict batch, Block *restrict blocks, uint32_t *count,
                       bool may_write)
{
    DepthRule reading = batch->state->depth;
    DepthRule writing = reading;
    const bool writes = may_write && writing.writes;
    reading.writes = false;
    writing.writes = true;
    return writes ? test_nearer_by(batch, writing, blocks, count)
                  : test_nearer_by(batch, reading, blocks, count);
}

/* A fast path, before shading that can discard: drops what fails whatever that does. Returns
 * whether the rest is then sure to pass and to leave depth as it is, as in a second pass. */
static bool test_early(const Batch *batch, Block *blocks, uint32_t *count)
{
    const DrawState *state = batch->state;
    if (state->stencil.enabled && state->stencil.only_reads)
        *count = filter_by_stencil(batch, blocks, *count);
    return test_nearer(batch, blocks, count, false) || !state->depth.writes;
}

/* Leaves in `blocks` those with a sample that passed, and returns how many they are. */
static uint32_t test_blocks(const Batch *batch, Block *blocks, uint32_t count, bool is_settled)
{
    const DrawState *state = batch->state;
    const StencilRule *stencil = &state->stencil;
    const bool has_depth = state->buffers & 1U << ZS_BUFFER_DEPTH;
    if (has_depth ? !state->tests_nearer
                  : !state->fast_paths ||
                        (stencil->enabled && !stencil->only_reads && !stencil->only_marks))
        return test_any_blocks(batch, blocks, count);
    if (stencil->enabled && stencil->only_reads && !is_settled)
        count = filter_by_stencil(batch, blocks, count);
    if (has_depth && !is_settled)
        (void)test_nearer(batch, blocks, &count, true);
    else if (state->shades_first)
        count = drop_empty_blocks(blocks, count);
    if (stencil->enabled && stencil->only_marks)
        mark_stencil(batch, blocks, count);
    return count;
}

#endif
