/* The last stage: a fragment's colour meets the tile's, by blending, a logic op or replacement. */
#ifndef ZSPAN_PIPELINE_SHADING_BLEND_H
#define ZSPAN_PIPELINE_SHADING_BLEND_H

#include "pipeline/block.h"

/* For one channel, which is `source` in the fragment and `destination` in the tile. */
typedef struct BlendInputs {
    VFloat source, destination;
    VFloat source_alpha, destination_alpha;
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
    return (VFloat4){blend_channel(rule, false, (BlendInputs){fresh.x, old.x, fresh.w, old.w}),
                     blend_channel(rule, false, (BlendInputs){fresh.y, old.y, fresh.w, old.w}),
                     blend_channel(rule, false, (BlendInputs){fresh.z, old.z, fresh.w, old.w}),
                     blend_channel(rule, true, (BlendInputs){fresh.w, old.w, fresh.w, old.w})};
}

/* Counted from ZS_LOGIC_CLEAR, an operation's number is its truth table. */
INLINE VInt apply_logic_op(zs_logic_op op, VInt fresh, VInt old)
{
    const int32_t table = (int32_t)op - ZS_LOGIC_CLEAR;
    return (fresh & old & -(table & 1)) | (fresh & ~old & -(table >> 1 & 1)) |
           (~fresh & old & -(table >> 2 & 1)) | (~fresh & ~old & -(table >> 3 & 1));
}

static VInt merge_pixels(const DrawState *state, const VFloat4 *color, VInt old)
{
    const zs_output *output = &state->output;
    const bool srgb = state->features & FEATURE_SRGB;
    VFloat4 result = clamp_color(*color);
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

INLINE void replace_pixels(uint32_t *plane, const Block *block, VInt pixels, uint32_t features)
{
    for (uint32_t sample = 0; sample < (features & FEATURE_MULTISAMPLE ? MAX_SAMPLES : 1); sample++)
        store_lanes(block_in_plane(plane, block->place, sample),
                    lanes_of_sample(block->coverage, sample), pixels);
}

INLINE void write_block(uint32_t *plane, const DrawState *state, const Block *block, VFloat4 color,
                        uint32_t features)
{
    if (!(features & FEATURE_MERGE)) {
        replace_pixels(plane, block, pack_color(color, features & FEATURE_SRGB), features);
        return;
    }
    const VFloat4 copy = color;
    for (uint32_t sample = 0; sample < state->sample_count; sample++) {
        uint32_t *pixels = block_in_plane(plane, block->place, sample);
        store_lanes(pixels, lanes_of_sample(block->coverage, sample),
                    merge_pixels(state, &copy, load_int(pixels)));
    }
}

static void clear_plane(const Batch *batch, uint32_t *plane, Box box, uint32_t value,
                        uint32_t kept_bits)
{
    for (int32_t strip = box.x0 / BLOCK_WIDTH; strip <= box.x1 / BLOCK_WIDTH; strip++) {
        for (int32_t band = box.y0 / BLOCK_HEIGHT; band <= box.y1 / BLOCK_HEIGHT; band++) {
            const Place place = (Place)(strip * NEXT_STRIP + band * NEXT_BAND);
            const VInt x = block_columns(place);
            const VInt y = block_rows(place);
            const uint32_t inside =
                sign_bits(~((x - box.x0) | (box.x1 - x) | (y - box.y0) | (box.y1 - y)));
            for (uint32_t sample = 0; sample < batch->state->sample_count; sample++) {
                uint32_t *values = block_in_plane(plane, place, sample);
                store_lanes(values, inside,
                            (load_int(values) & (int32_t)kept_bits) |
                                (int32_t)(value & ~kept_bits));
            }
        }
    }
}

/* Carries out a queued clear. */
static void clear_in_tile(Batch *batch, Box box)
{
    const DrawState *state = batch->state;
    open_buffers(&batch->tile, state->buffers);
    for (uint32_t buffer = 0; buffer < BUFFER_COUNT; buffer++)
        if (state->buffers & 1U << buffer)
            clear_plane(batch, batch->tile.planes[buffer], box, state->clear.values[buffer],
                        state->clear.kept_bits[buffer]);
}

#endif
