/* The last stage: a fragment's colour meets the tile's, by blending, a logic op or replacement. */
#ifndef ZSPAN_PIPELINE_SHADING_BLEND_H
#define ZSPAN_PIPELINE_SHADING_BLEND_H

#include "pipeline/block.h"

/* For one channel, which is `source` in the fragment and `destination` in the tile. */
typedef struct BlendInputs {
    VFloat source, destination;
    VFloat source_alpha, destination_alpha;
    float constant, constant_alpha;
} BlendInputs;

INLINE VFloat blend_factor(zs_blend_factor factor, BlendInputs in)
{
    switch (factor) {
    case ZS_BLEND_ZERO: return splat_float(0);
    case ZS_BLEND_ONE: return splat_float(1);
    case ZS_BLEND_SOURCE_COLOR: return in.source;
    case ZS_BLEND_ONE_MINUS_SOURCE_COLOR: return 1.0F - in.source;
    case ZS_BLEND_SOURCE_ALPHA: return in.source_alpha;
    case ZS_BLEND_ONE_MINUS_SOURCE_ALPHA: return 1.0F - in.source_alpha;
    case ZS_BLEND_DESTINATION_COLOR: return in.destination;
    case ZS_BLEND_ONE_MINUS_DESTINATION_COLOR: return 1.0F - in.destination;
    case ZS_BLEND_DESTINATION_ALPHA: return in.destination_alpha;
    case ZS_BLEND_ONE_MINUS_DESTINATION_ALPHA: return 1.0F - in.destination_alpha;
    case ZS_BLEND_CONSTANT_COLOR: return splat_float(in.constant);
    case ZS_BLEND_ONE_MINUS_CONSTANT_COLOR: return splat_float(1 - in.constant);
    case ZS_BLEND_CONSTANT_ALPHA: return splat_float(in.constant_alpha);
    case ZS_BLEND_ONE_MINUS_CONSTANT_ALPHA: return splat_float(1 - in.constant_alpha);
    default: return min_float(in.source_alpha, 1.0F - in.destination_alpha);
    }
}

INLINE VFloat blend_channel(const zs_blend *rule, bool is_alpha, BlendInputs in)
{
    const VFloat fresh = in.source * blend_factor(is_alpha ? rule->source_alpha : rule->source, in);
    const VFloat old =
        in.destination * blend_factor(is_alpha ? rule->destination_alpha : rule->destination, in);
    switch (rule->equation) {
    case ZS_EQUATION_ADD: return fresh + old;
    case ZS_EQUATION_SUBTRACT: return fresh - old;
    case ZS_EQUATION_REVERSE_SUBTRACT: return old - fresh;
    case ZS_EQUATION_MIN: return min_float(in.source, in.destination);
    default: return max_float(in.source, in.destination);
    }
}

INLINE VFloat4 blend(const zs_blend *rule, VFloat4 fresh, VFloat4 old)
{
    const zs_color fixed = rule->constant;
    return (VFloat4){
        blend_channel(rule, false, (BlendInputs){fresh.x, old.x, fresh.w, old.w, fixed.r, fixed.a}),
        blend_channel(rule, false, (BlendInputs){fresh.y, old.y, fresh.w, old.w, fixed.g, fixed.a}),
        blend_channel(rule, false, (BlendInputs){fresh.z, old.z, fresh.w, old.w, fixed.b, fixed.a}),
        blend_channel(rule, true, (BlendInputs){fresh.w, old.w, fresh.w, old.w, fixed.a, fixed.a})};
}

/* Counted from ZS_LOGIC_CLEAR, an operation's number is its truth table. */
INLINE VInt apply_logic_op(zs_logic_op op, VInt fresh, VInt old)
{
    const int32_t table = (int32_t)op - ZS_LOGIC_CLEAR;
    return (fresh & old & -(table & 1)) | (fresh & ~old & -(table >> 1 & 1)) |
           (~fresh & old & -(table >> 2 & 1)) | (~fresh & ~old & -(table >> 3 & 1));
}

static VInt merge_any_pixels(const DrawState *state, const VFloat4 *color, VInt old)
{
    const zs_output *output = &state->output;
    const bool srgb = state->features & FEATURE_SRGB;
    VFloat4 result = *color;
    if (output->blend.enabled) {
        VFloat4 behind = unpack_color(old, srgb);
        if (!state->stores_alpha)
            behind.w = splat_float(1);
        result = blend(&output->blend, result, behind);
    }
    VInt pixels = pack_color(result, srgb);
    if (output->logic_op != ZS_LOGIC_NONE)
        pixels = apply_logic_op(output->logic_op, pixels, old);
    const int32_t kept = (int32_t)state->kept_color_bits;
    return (pixels & ~kept) | (old & kept);
}

/* `known` is a rule that the compiler can see and that is all there is to do, or null. */
INLINE VInt merge_pixels(const DrawState *state, const zs_blend *known, const VFloat4 *color,
                         VInt old)
{
    if (!known)
        return merge_any_pixels(state, color, old);
    return pack_color(blend(known, *color, unpack_color(old, false)), false);
}

/* Away from edges a pixel's samples are equal, and one result serves them all. */
INLINE void merge_samples(const DrawState *state, const zs_blend *known, uint32_t *pixels,
                          uint64_t coverage, const VFloat4 *color)
{
    const VInt first = load_int(pixels);
    VInt merged = merge_pixels(state, known, color, first);
    VInt differ = splat_int(!known && !state->fast_paths);
    UNROLLED
    for (size_t sample = 1; sample < MAX_SAMPLES; sample++)
        differ |= load_int(pixels + sample * SAMPLE_STRIDE) ^ first;
    if (is_all_zero(differ)) {
        const bool is_whole = coverage == in_every_sample(ALL_LANES);
        UNROLLED
        for (uint32_t sample = 0; sample < MAX_SAMPLES; sample++)
            store_int(pixels + (size_t)sample * SAMPLE_STRIDE,
                      is_whole ? merged
                               : select_int(mask_of_sample(coverage, sample), merged, first));
        return;
    }
    for (uint32_t sample = 0; sample < MAX_SAMPLES; sample++, pixels += SAMPLE_STRIDE) {
        if (sample)
            merged = merge_pixels(state, known, color, load_int(pixels));
        store_lanes(pixels, lanes_of_sample(coverage, sample), merged);
    }
}

/* A fast path, for a rule that only adds to the old pixel. Rounding what is added gives the same as
 * rounding the sum, unless it is all but halfway between two bytes; then this returns false. */
INLINE bool add_to_samples(const zs_blend *known, uint32_t *pixels, uint64_t coverage,
                           VFloat4 color)
{
    const VFloat scale = known->source == ZS_BLEND_ONE ? splat_float(255) : color.w * 255.0F;
    const VFloat exact[4] = {color.x * scale, color.y * scale, color.z * scale, color.w * scale};
    VInt bytes[4];
    VFloat farthest = {0};
    UNROLLED
    for (int i = 0; i < 4; i++) {
        bytes[i] = round_to_int(exact[i]);
        farthest = max_float(abs_float(exact[i] - float_of_int(bytes[i])), farthest);
    }
    if (bits_of_mask(less_float(splat_float(0.5F - 0x1p-12F), farthest)))
        return false;
    const VInt added = pack_bytes(bytes[0], bytes[1], bytes[2], bytes[3]);
    UNROLLED
    for (uint32_t sample = 0; sample < MAX_SAMPLES; sample++, pixels += SAMPLE_STRIDE)
        store_int(pixels,
                  add_bytes(load_int(pixels), masked_int(mask_of_sample(coverage, sample), added)));
    return true;
}

/* For blocks that share a colour, which often lie on one colour too. Returns the end of the run. */
INLINE const Block *merge_run(const DrawState *state, const zs_blend *known, uint32_t *plane,
                              const Block *block, const Block *end, const VFloat4 *color)
{
    const uint32_t shaded = block->shaded;
    VInt last_old = ~load_int(block_in_plane(plane, block->place, 0));
    VInt merged = {0};
    for (; block < end && block->shaded == shaded; block++) {
        uint32_t *pixels = block_in_plane(plane, block->place, 0);
        const VInt old = load_int(pixels);
        if (bits_of_mask(equal_int(old, last_old)) != ALL_LANES)
            merged = merge_pixels(state, known, color, old);
        last_old = old;
        store_sample(pixels, block->coverage, 0, merged);
    }
    return block;
}

INLINE void merge_blocks(const Batch *batch, const zs_blend *known, const Block *blocks,
                         uint32_t count, const VFloat4 *colors)
{
    const DrawState *const state = batch->state;
    uint32_t *const plane = batch->tile.planes[ZS_BUFFER_COLOR];
    const Block *const end = blocks + count;
    if (state->sample_count > 1) {
        for (const Block *block = blocks; block < end; block++) {
            const VFloat4 color = clamp_color(colors[block->shaded]);
            uint32_t *pixels = block_in_plane(plane, block->place, 0);
            if (!known || known->destination != ZS_BLEND_ONE ||
                !add_to_samples(known, pixels, block->coverage, color))
                merge_samples(state, known, pixels, block->coverage, &color);
        }
        return;
    }
    if (count && end[-1].shaded + 1 < count) { /* there are fewer colours than blocks */
        for (const Block *block = blocks; block < end;) {
            const VFloat4 color = clamp_color(colors[block->shaded]);
            block = merge_run(state, known, plane, block, end, &color);
        }
        return;
    }
    for (const Block *block = blocks; block < end; block++) {
        const VFloat4 color = clamp_color(colors[block->shaded]);
        uint32_t *pixels = block_in_plane(plane, block->place, 0);
        store_sample(pixels, block->coverage, 0,
                     merge_pixels(state, known, &color, load_int(pixels)));
    }
}

/* The three blends that OpenGL programs nearly always use have instances of their own. */
static const zs_blend OVER = {true, ZS_BLEND_SOURCE_ALPHA, ZS_BLEND_ONE_MINUS_SOURCE_ALPHA,
                              ZS_BLEND_SOURCE_ALPHA,
                              .destination_alpha = ZS_BLEND_ONE_MINUS_SOURCE_ALPHA};
static const zs_blend GLOW = {true, ZS_BLEND_SOURCE_ALPHA, ZS_BLEND_ONE, ZS_BLEND_SOURCE_ALPHA,
                              .destination_alpha = ZS_BLEND_ONE};
static const zs_blend SUM = {true, ZS_BLEND_ONE, ZS_BLEND_ONE, ZS_BLEND_ONE,
                             .destination_alpha = ZS_BLEND_ONE};

INLINE bool blends_by(const zs_blend *own, const zs_blend *rule)
{
    return own->source == rule->source && own->destination == rule->destination &&
           own->source_alpha == rule->source && own->destination_alpha == rule->destination;
}

/* The one of those that is all that a state does to a pixel, or null. */
INLINE const zs_blend *usual_blend(const DrawState *state)
{
    const zs_blend *own = &state->output.blend;
    if (!state->fast_paths || !own->enabled || state->kept_color_bits ||
        own->equation != ZS_EQUATION_ADD || state->features & FEATURE_SRGB)
        return NULL;
    return blends_by(own, &OVER)   ? &OVER
           : blends_by(own, &GLOW) ? &GLOW
           : blends_by(own, &SUM)  ? &SUM
                                   : NULL;
}

STAGE void write_blocks(const Batch *batch, const Block *blocks, uint32_t count,
                        const VFloat4 *colors)
{
    const uint32_t features = batch->state->features;
    const zs_blend *usual = usual_blend(batch->state);
    if (!(features & FEATURE_MERGE))
        for (const Block *block = blocks; block < blocks + count; block++)
            replace_pixels(batch->tile.planes[ZS_BUFFER_COLOR], block,
                           pack_color(colors[block->shaded], features & FEATURE_SRGB), features);
    else if (usual == &OVER)
        merge_blocks(batch, &OVER, blocks, count, colors);
    else if (usual == &GLOW)
        merge_blocks(batch, &GLOW, blocks, count, colors);
    else if (usual == &SUM)
        merge_blocks(batch, &SUM, blocks, count, colors);
    else
        merge_blocks(batch, NULL, blocks, count, colors);
}

#endif
