/* Takes a batch of blocks with one state through the stages that follow coverage. Each stage sees
 * the blocks in order, so the result is that of taking each fragment through all of them in turn.
 */
#ifndef ZSPAN_FRAGMENTS_H
#define ZSPAN_FRAGMENTS_H

#include "blend.h"
#include "depth.h"
#include "fragment_function.h"
#include "shade.h"
#include "stipple.h"

INLINE void shade_and_write(const Tile *tile, const DrawState *state, const Block *blocks,
                            uint32_t count, uint32_t features)
{
    uint32_t *const plane = tile->planes[ZS_BUFFER_COLOR];
    ShadeBatch batch;
    prepare_batch(state, blocks, count, features, &batch);
    for (uint32_t i = 0; i < count; i++)
        write_block(plane, state, &blocks[i], shade_block(state, blocks, &batch, i, features),
                    features);
}

static bool have_one_color_each(const Block *blocks, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (!(blocks[i].primitive->flags & PRIMITIVE_ONE_COLOR))
            return false;
    return true;
}

static void write_flat_colors(const Tile *tile, const Block *blocks, uint32_t count)
{
    uint32_t *const plane = tile->planes[ZS_BUFFER_COLOR];
    for (const Block *block = blocks; block < blocks + count; block++)
        write_block(plane, NULL, block, splat_quad(block->primitive->varyings[0]), 0);
}

/* White times a texel is that texel, so it can go into the tile as it is. */
static bool shows_texels(const DrawState *state, const Block *blocks, uint32_t count)
{
    const Texturing *texturing = &state->texturing;
    if (texturing->color.texture->srgb || texturing->channels == ZS_CHANNELS_ALPHA ||
        (texturing->mode != ZS_TEXTURE_MODULATE && texturing->mode != ZS_TEXTURE_REPLACE))
        return false;
    for (const Block *block = blocks; block < blocks + count; block++) {
        const Quad color = block->primitive->varyings[0];
        if (block > blocks && block->primitive == block[-1].primitive)
            continue;
        if (!(block->primitive->flags & PRIMITIVE_ONE_COLOR) ||
            color[0] + color[1] + color[2] + color[3] != 4)
            return false;
    }
    return true;
}

static void copy_texels(const Tile *tile, const DrawState *state, const Block *blocks,
                        uint32_t count)
{
    uint32_t *const plane = tile->planes[ZS_BUFFER_COLOR];
    const int32_t opaque =
        state->texturing.channels == ZS_CHANNELS_RGB ? (int32_t)channel_bits(ZS_ALPHA) : 0;
    ShadeBatch batch;
    prepare_batch(state, blocks, count, FEATURE_TEXTURE, &batch);
    for (uint32_t i = 0; i < count; i++)
        store_lanes(block_in_plane(plane, &blocks[i], 0), (uint32_t)blocks[i].coverage,
                    batch.texels[i] | opaque);
}

/* Common states have instances of their own, without the code of the features that they lack. */
static void color_blocks(const Tile *tile, const DrawState *state, const Block *blocks,
                         uint32_t count)
{
    const uint32_t features = state->features;
    const uint32_t untextured = FEATURE_PER_PIXEL | FEATURE_SRGB | FEATURE_MULTISAMPLE;
    if (state->fast_paths && features == 0 && have_one_color_each(blocks, count))
        write_flat_colors(tile, blocks, count);
    else if (state->fast_paths && features == 0)
        shade_and_write(tile, state, blocks, count, 0);
    else if (state->fast_paths && features == FEATURE_TEXTURE && shows_texels(state, blocks, count))
        copy_texels(tile, state, blocks, count);
    else if (state->fast_paths && features == FEATURE_TEXTURE)
        shade_and_write(tile, state, blocks, count, FEATURE_TEXTURE);
    else if (state->fast_paths && !(features & ~untextured))
        shade_and_write(tile, state, blocks, count, features & untextured);
    else
        shade_and_write(tile, state, blocks, count, features);
}

static uint32_t test_and_mark(const Tile *tile, const DrawState *state, Block *blocks,
                              uint32_t count)
{
    count = test_blocks(tile, state, blocks, count);
    for (uint32_t i = 0; state->buffers & 1U << ZS_BUFFER_IDS && i < count; i++)
        fill_block(tile->planes[ZS_BUFFER_IDS], state->sample_count, &blocks[i],
                   (uint32_t)blocks[i].primitive->id, 0);
    return count;
}

static void test_alpha(const DrawState *state, Block *block, VFloat alpha)
{
    block->coverage &=
        in_every_sample(compare_lanes(state->alpha_passes, byte_of_unit(clamp_float(alpha, 0, 1)),
                                      splat_int(state->alpha_reference)));
}

/* Where a fragment function or the alpha test stands between shading and writing. */
static void color_in_steps(const Tile *tile, const DrawState *state, Block *blocks, uint32_t count)
{
    ShadeBatch batch;
    prepare_batch(state, blocks, count, state->features, &batch);
    VFloat4 colors[SHADED_BLOCKS];
    for (uint32_t i = 0; i < count; i++) {
        colors[i] = shade_block(state, blocks, &batch, i, state->features);
        blocks[i].place[PLACE_SHADED] = (int32_t)i;
    }
    if (state->shader.fragment)
        call_fragment_function(state, blocks, colors, count);
    if (state->shades_first) {
        for (uint32_t i = 0; i < count; i++)
            test_alpha(state, &blocks[i], colors[i].w);
        count = test_and_mark(tile, state, blocks, count);
    }
    for (uint32_t i = 0; state->buffers & COLOR_BUFFER && i < count; i++)
        write_block(tile->planes[ZS_BUFFER_COLOR], state, &blocks[i],
                    colors[blocks[i].place[PLACE_SHADED]], state->features);
}

static void clear_blocks(const Tile *tile, const DrawState *state, const Block *blocks,
                         uint32_t count)
{
    for (uint32_t buffer = 0; buffer < BUFFER_COUNT; buffer++)
        for (uint32_t i = 0; state->buffers & 1U << buffer && i < count; i++)
            fill_block(tile->planes[buffer], state->sample_count, &blocks[i],
                       state->clear.values[buffer], state->clear.kept_bits[buffer]);
}

static void draw_blocks(Tile *tile, const DrawState *state, Block *blocks, uint32_t count)
{
    if (state->buffers & ~tile->open)
        open_buffers(tile, state->buffers);
    if (state->clear.enabled) {
        clear_blocks(tile, state, blocks, count);
        return;
    }
    if (state->raster.line_stipple || state->raster.polygon_stipple)
        count = stipple_blocks(&state->raster, blocks, count);
    if (!state->shades_first) {
        count = test_and_mark(tile, state, blocks, count);
        if (!(state->buffers & COLOR_BUFFER))
            return;
    }
    for (uint32_t part = 0; count; count -= part, blocks += part) {
        part = count < SHADED_BLOCKS ? count : SHADED_BLOCKS;
        if (state->shades_first || state->shader.fragment)
            color_in_steps(tile, state, blocks, part);
        else
            color_blocks(tile, state, blocks, part);
    }
}

#endif
