/* The caller's fragment function. It sees covered fragments alone, packed into plain arrays. */
#ifndef ZSPAN_FRAGMENT_FUNCTION_H
#define ZSPAN_FRAGMENT_FUNCTION_H

#include "texturing.h"

typedef struct FragmentArrays {
    float x[SHADED_FRAGMENTS], y[SHADED_FRAGMENTS];
    float color[4][SHADED_FRAGMENTS];
    float varyings[ZS_MAX_VARYINGS][SHADED_FRAGMENTS];
    bool back_facing[SHADED_FRAGMENTS], discard[SHADED_FRAGMENTS];
} FragmentArrays;

static void pack_lanes(float *array, uint32_t lanes, VFloat values)
{
    store_float(array, values);
    for (lanes = lanes == ALL_LANES ? 0 : lanes; lanes; lanes &= lanes - 1)
        *array++ = values[__builtin_ctz(lanes)];
}

static VFloat unpack_lanes(const float *array, uint32_t lanes)
{
    if (lanes == ALL_LANES)
        return load_float(array);
    VFloat values = {0};
    for (; lanes; lanes &= lanes - 1)
        values[__builtin_ctz(lanes)] = *array++;
    return values;
}

static void pack_columns(float (*arrays)[SHADED_FRAGMENTS], uint32_t first, uint32_t lanes,
                         VFloat4 values)
{
    pack_lanes(arrays[0] + first, lanes, values.x);
    pack_lanes(arrays[1] + first, lanes, values.y);
    pack_lanes(arrays[2] + first, lanes, values.z);
    pack_lanes(arrays[3] + first, lanes, values.w);
}

/* Appends a block's fragments at `first`, and returns how many they are. */
static uint32_t pack_fragments(const DrawState *state, const Block *block, VFloat4 color,
                               FragmentArrays *arrays, uint32_t first)
{
    const uint32_t lanes = lanes_of_any_sample(block->coverage);
    const Fragments at = locate_fragments(block, state->features);
    pack_lanes(arrays->x + first, lanes,
               float_of_int(block_x(block) + state->raster.crop_x) + 0.5F);
    pack_lanes(arrays->y + first, lanes,
               float_of_int(block_y(block) + state->raster.crop_y) + 0.5F);
    pack_columns(arrays->color, first, lanes, color);
    for (uint32_t i = 0; i < state->shader.varying_count; i += 4)
        pack_columns(arrays->varyings + i, first, lanes,
                     interpolate(&at, state->varyings.custom + i / 4));
    memset(arrays->back_facing + first, (block->primitive->flags & PRIMITIVE_BACK) != 0, LANES);
    memset(arrays->discard + first, 0, LANES);
    return (uint32_t)__builtin_popcount(lanes);
}

static uint32_t unpack_fragments(const FragmentArrays *arrays, uint32_t first, Block *block,
                                 VFloat4 *color)
{
    const uint32_t lanes = lanes_of_any_sample(block->coverage);
    *color = clamp_color((VFloat4){unpack_lanes(arrays->color[0] + first, lanes),
                                   unpack_lanes(arrays->color[1] + first, lanes),
                                   unpack_lanes(arrays->color[2] + first, lanes),
                                   unpack_lanes(arrays->color[3] + first, lanes)});
    const bool *discard = arrays->discard + first;
    uint32_t discarded = 0;
    for (uint32_t left = block->primitive->state->shader.discards ? lanes : 0; left;
         left &= left - 1)
        discarded |= (uint32_t)*discard++ << __builtin_ctz(left);
    block->coverage &= ~in_every_sample(discarded);
    return (uint32_t)__builtin_popcount(lanes);
}

/* For at most SHADED_BLOCKS blocks, block i having colors[i]. */
static void call_fragment_function(const DrawState *state, Block *blocks, VFloat4 *colors,
                                   uint32_t count)
{
    FragmentArrays arrays;
    zs_fragment_batch batch = {.x = arrays.x,
                               .y = arrays.y,
                               .back_facing = arrays.back_facing,
                               .discard = state->shader.discards ? arrays.discard : NULL};
    for (uint32_t i = 0; i < count; i++)
        batch.count += pack_fragments(state, &blocks[i], colors[i], &arrays, batch.count);
    for (int i = 0; i < 4; i++)
        batch.color[i] = arrays.color[i];
    for (uint32_t i = 0; i < state->shader.varying_count; i++)
        batch.varying[i] = arrays.varyings[i];
    state->shader.fragment(&batch, state->shader.user);
    for (uint32_t i = 0, first = 0; i < count; i++)
        first += unpack_fragments(&arrays, first, &blocks[i], &colors[i]);
}

#endif
