/* The caller's fragment function. It sees covered fragments alone, packed into plain arrays. */
#ifndef ZSPAN_PIPELINE_SHADING_FRAGMENT_FUNCTION_H
#define ZSPAN_PIPELINE_SHADING_FRAGMENT_FUNCTION_H

#include "interpolate.h"

typedef struct FragmentArrays {
    float x[SHADED_FRAGMENTS], y[SHADED_FRAGMENTS];
    float color[4][SHADED_FRAGMENTS];
    float varyings[ZS_MAX_VARYINGS][SHADED_FRAGMENTS];
    bool back_facing[SHADED_FRAGMENTS], discard[SHADED_FRAGMENTS];
} FragmentArrays;

INLINE void append_lanes(float *array, uint32_t lanes, VFloat values)
{
    store_int(array, compress_lanes((VInt)values, lanes));
}

INLINE VFloat take_lanes(const float *array, uint32_t lanes)
{
    return (VFloat)expand_lanes(load_int(array), lanes);
}

static void append_columns(float (*arrays)[SHADED_FRAGMENTS], uint32_t first, uint32_t lanes,
                           VFloat4 values)
{
    append_lanes(arrays[0] + first, lanes, values.x);
    append_lanes(arrays[1] + first, lanes, values.y);
    append_lanes(arrays[2] + first, lanes, values.z);
    append_lanes(arrays[3] + first, lanes, values.w);
}

/* Appends a block's fragments at `first`, and returns how many they are. */
static uint32_t append_fragments(const Batch *batch, const Block *block, const Fragments *at,
                                 VFloat4 color, FragmentArrays *arrays, uint32_t first)
{
    const DrawState *state = batch->state;
    const uint32_t lanes = lanes_of_any_sample(block->coverage);
    append_lanes(arrays->x + first, lanes, float_of_int(block_x(batch, block->place)) + 0.5F);
    append_lanes(arrays->y + first, lanes, float_of_int(block_y(batch, block->place)) + 0.5F);
    append_columns(arrays->color, first, lanes, color);
    for (uint32_t i = 0; i < state->shader.varying_count; i += 4)
        append_columns(arrays->varyings + i, first, lanes,
                       interpolate(batch, state->varyings.custom + i / 4, at, 0));
    memset(arrays->back_facing + first, (batch->primitives.flags[at->slot] & PRIMITIVE_BACK) != 0,
           LANES);
    memset(arrays->discard + first, 0, LANES);
    return (uint32_t)__builtin_popcount(lanes);
}

static uint32_t take_fragments(const FragmentArrays *arrays, uint32_t first, bool discards,
                               Block *block, VFloat4 *color)
{
    const uint32_t lanes = lanes_of_any_sample(block->coverage);
    *color = clamp_color((VFloat4){
        take_lanes(arrays->color[0] + first, lanes), take_lanes(arrays->color[1] + first, lanes),
        take_lanes(arrays->color[2] + first, lanes), take_lanes(arrays->color[3] + first, lanes)});
    const bool *discard = arrays->discard + first;
    uint32_t discarded = 0;
    for (uint32_t left = discards ? lanes : 0; left; left &= left - 1)
        discarded |= (uint32_t)*discard++ << __builtin_ctz(left);
    block->coverage &= ~in_every_sample(discarded);
    return (uint32_t)__builtin_popcount(lanes);
}

/* For at most SHADED_VECTORS blocks, block i being located[i] and having colors[i]. */
static void call_fragment_function(const Batch *batch, Block *blocks, const Fragments *located,
                                   VFloat4 *colors, uint32_t count, FragmentArrays *arrays)
{
    const zs_shader *shader = &batch->state->shader;
    zs_fragment_batch given = {.x = arrays->x,
                               .y = arrays->y,
                               .back_facing = arrays->back_facing,
                               .discard = shader->discards ? arrays->discard : NULL};
    for (uint32_t i = 0; i < count; i++)
        given.count +=
            append_fragments(batch, &blocks[i], &located[i], colors[i], arrays, given.count);
    for (int i = 0; i < 4; i++)
        given.color[i] = arrays->color[i];
    for (uint32_t i = 0; i < shader->varying_count; i++)
        given.varying[i] = arrays->varyings[i];
    if (given.count)
        shader->fragment(&given, shader->user);
    for (uint32_t i = 0, first = 0; i < count; i++)
        first += take_fragments(arrays, first, shader->discards, &blocks[i], &colors[i]);
}

#endif
