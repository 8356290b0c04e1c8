/* The last stage: a fragment's colour meets the tile's, by blending, a logic op or replacement. */
#ifndef ZSPAN_BLEND_H
#define ZSPAN_BLEND_H

#include "block.h"
#include "tile.h"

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

INLINE void write_block(uint32_t *plane, const DrawState *state, const Block *block, VFloat4 color,
                        uint32_t features)
{
    VInt pixels = {0};
    if (!(features & FEATURE_MERGE))
        pixels = pack_color(color, features & FEATURE_SRGB);
    for (uint32_t sample = 0; sample < (features & FEATURE_MULTISAMPLE ? MAX_SAMPLES : 1);
         sample++) {
        uint32_t *place = block_in_plane(plane, block, sample);
        if (features & FEATURE_MERGE) {
            const VFloat4 copy = color;
            pixels = merge_pixels(state, &copy, load_int(place));
        }
        store_lanes(place, lanes_of_sample(block->coverage, sample), pixels);
    }
}

/* Sets the covered samples to `value`, but for its kept bits. */
static void fill_block(uint32_t *plane, uint32_t sample_count, const Block *block, uint32_t value,
                       uint32_t kept_bits)
{
    for (uint32_t sample = 0; sample < sample_count; sample++) {
        uint32_t *place = block_in_plane(plane, block, sample);
        store_lanes(place, lanes_of_sample(block->coverage, sample),
                    (load_int(place) & (int32_t)kept_bits) | (int32_t)(value & ~kept_bits));
    }
}

#endif
