/* Takes blocks through the stages that follow coverage. Each stage sees them in order, so the
 * result is that of taking each fragment through all the stages in turn. */
#ifndef ZSPAN_PIPELINE_RASTER_FRAGMENTS_H
#define ZSPAN_PIPELINE_RASTER_FRAGMENTS_H

#include "depth.h"
#include "pipeline/shading/fragment_function.h"
#include "pipeline/shading/pack.h"
#include "stipple.h"

/* The features of the instance that lit, untextured pictures use. */
enum { UNTEXTURED = FEATURE_PER_PIXEL | FEATURE_SRGB | FEATURE_MULTISAMPLE };

typedef struct FragmentScratch {
    PackedFragments packed;
    FragmentArrays arrays;
} FragmentScratch;

INLINE void shade_and_write(const Batch *batch, const Block *blocks, uint32_t count,
                            uint32_t features)
{
    uint32_t *const plane = batch->tile.planes[ZS_BUFFER_COLOR];
    ShadeInputs inputs;
    locate_blocks(batch, blocks, count, features, inputs.located);
    sample_textures(batch, count, features, &inputs);
    for (uint32_t i = 0; i < count; i++) {
        VFloat4 color = shade(batch, &inputs, i, features);
        if (features & FEATURE_SMOOTH)
            color.w *= smooth_coverage(batch, blocks[i].place);
        write_block(plane, batch->state, &blocks[i], color, features);
    }
}

static bool all_have_flag(const Batch *batch, const Block *blocks, uint32_t count,
                          PrimitiveFlag flag)
{
    for (uint32_t i = 0; i < count; i++)
        if (!(batch->primitives.flags[slot_of(blocks[i].place)] & (int32_t)flag))
            return false;
    return true;
}

static void write_flat_colors(const Batch *batch, const Block *blocks, uint32_t count)
{
    uint32_t *const plane = batch->tile.planes[ZS_BUFFER_COLOR];
    for (const Block *block = blocks; block < blocks + count; block++)
        replace_pixels(plane, block, splat_int(batch->primitives.pixels[slot_of(block->place)]), 0);
}

/* White times a texel is that texel, so it can go into the tile as it is. */
static bool shows_texels(const Batch *batch, const Block *blocks, uint32_t count)
{
    const Texturing *texturing = &batch->state->texturing;
    if (texturing->color.texture->srgb || texturing->channels == ZS_CHANNELS_ALPHA ||
        (texturing->mode != ZS_TEXTURE_MODULATE && texturing->mode != ZS_TEXTURE_REPLACE))
        return false;
    return all_have_flag(batch, blocks, count, PRIMITIVE_WHITE);
}

static void copy_texels(const Batch *batch, const Block *blocks, uint32_t count)
{
    uint32_t *const plane = batch->tile.planes[ZS_BUFFER_COLOR];
    const int32_t opaque =
        batch->state->texturing.channels == ZS_CHANNELS_RGB ? (int32_t)channel_bits(ZS_ALPHA) : 0;
    ShadeInputs inputs;
    locate_blocks(batch, blocks, count, FEATURE_TEXTURE, inputs.located);
    sample_textures(batch, count, FEATURE_TEXTURE, &inputs);
    for (uint32_t i = 0; i < count; i++)
        replace_pixels(plane, &blocks[i], inputs.texels[i] | opaque, 0);
}

/* Common states have instances of their own, without the code of the features that they lack. */
static void color_blocks(const Batch *batch, const Block *blocks, uint32_t count)
{
    const uint32_t features = batch->state->features;
    const bool fast = batch->state->fast_paths;
    if (fast && features == 0)
        shade_and_write(batch, blocks, count, 0);
    else if (fast && features == FEATURE_TEXTURE && shows_texels(batch, blocks, count))
        copy_texels(batch, blocks, count);
    else if (fast && features == FEATURE_TEXTURE)
        shade_and_write(batch, blocks, count, FEATURE_TEXTURE);
    else if (fast && !(features & ~(uint32_t)UNTEXTURED))
        shade_and_write(batch, blocks, count, features & UNTEXTURED);
    else
        shade_and_write(batch, blocks, count, features & ~(uint32_t)FEATURE_PACKED);
}

static void color_packed(const Batch *batch, Block *blocks, uint32_t count, PackedFragments *packed)
{
    const uint32_t features = batch->state->features;
    if (features == 0)
        pack_and_write(batch, blocks, count, 0, packed);
    else if (!(features & ~(uint32_t)UNTEXTURED))
        pack_and_write(batch, blocks, count, features & UNTEXTURED, packed);
    else
        pack_and_write(batch, blocks, count, features, packed);
}

static uint32_t test_and_mark(const Batch *batch, Block *blocks, uint32_t count)
{
    count = test_blocks(batch, blocks, count);
    for (uint32_t i = 0; batch->state->buffers & 1U << ZS_BUFFER_IDS && i < count; i++)
        replace_pixels(batch->tile.planes[ZS_BUFFER_IDS], &blocks[i],
                       splat_int(batch->primitives.ids[slot_of(blocks[i].place)]),
                       batch->state->features);
    return count;
}

static void test_alpha(const DrawState *state, Block *block, VFloat alpha)
{
    block->coverage &=
        in_every_sample(compare_lanes(state->alpha_passes, byte_of_unit(clamp_float(alpha, 0, 1)),
                                      splat_int(state->alpha_reference)));
}

/* Where a fragment function or the alpha test stands between shading and writing. */
static void color_in_steps(const Batch *batch, Block *blocks, uint32_t count,
                           FragmentArrays *arrays)
{
    const DrawState *state = batch->state;
    const uint32_t features = state->features & ~(uint32_t)FEATURE_PACKED;
    ShadeInputs inputs;
    locate_blocks(batch, blocks, count, features, inputs.located);
    sample_textures(batch, count, features, &inputs);
    VFloat4 colors[SHADED_VECTORS];
    for (uint32_t i = 0; i < count; i++) {
        colors[i] = shade(batch, &inputs, i, features);
        if (features & FEATURE_SMOOTH)
            colors[i].w *= smooth_coverage(batch, blocks[i].place);
        blocks[i].shaded = i;
    }
    if (state->shader.fragment)
        call_fragment_function(batch, blocks, inputs.located, colors, count, arrays);
    if (state->shades_first) {
        for (uint32_t i = 0; i < count; i++)
            test_alpha(state, &blocks[i], colors[i].w);
        count = test_and_mark(batch, blocks, count);
    }
    for (uint32_t i = 0; state->buffers & COLOR_BUFFER && i < count; i++)
        write_block(batch->tile.planes[ZS_BUFFER_COLOR], state, &blocks[i],
                    colors[blocks[i].shaded], features);
}

/* `sparse` blocks are those of small primitives. */
static void draw_blocks(Batch *batch, Block *blocks, uint32_t count, bool sparse,
                        FragmentScratch *scratch)
{
    const DrawState *state = batch->state;
    if (state->buffers & ~batch->tile.open)
        open_buffers(&batch->tile, state->buffers);
    if (needs_stipple(batch))
        count = stipple_blocks(batch, blocks, count);
    if (!state->shades_first)
        count = test_and_mark(batch, blocks, count);
    if (!state->shades_first && !(state->buffers & COLOR_BUFFER))
        return;
    const bool in_steps = state->shades_first || state->shader.fragment;
    if (state->fast_paths && !state->features && !in_steps &&
        all_have_flag(batch, blocks, count, PRIMITIVE_ONE_COLOR)) {
        write_flat_colors(batch, blocks, count);
        return;
    }
    const bool packs = LANES > BLOCK_WIDTH && sparse && state->can_pack;
    const uint32_t most = packs ? PACKED_BLOCKS : SHADED_VECTORS;
    for (uint32_t part = 0; count; count -= part, blocks += part) {
        part = count < most ? count : most;
        if (packs)
            color_packed(batch, blocks, part, &scratch->packed);
        else if (in_steps)
            color_in_steps(batch, blocks, part, &scratch->arrays);
        else
            color_blocks(batch, blocks, part);
    }
}

#endif
