/* Takes blocks through the stages that follow coverage. Each stage sees them in order, so the
 * result is that of taking each fragment through all the stages in turn. */
#ifndef ZSPAN_PIPELINE_RASTER_FRAGMENTS_H
#define ZSPAN_PIPELINE_RASTER_FRAGMENTS_H

#include "depth.h"
#include "pipeline/shading/fragment_function.h"
#include "pipeline/shading/pack.h"
#include "pipeline/shading/sprite.h"
#include "stipple.h"

typedef struct FragmentScratch {
    PackedFragments packed;
    FragmentArrays arrays;
    bool is_settled; /* as test_early found */
} FragmentScratch;

INLINE void shade_and_write(const Batch *batch, const Block *blocks, uint32_t count,
                            uint32_t features)
{
    uint32_t *const plane = batch->tile.planes[ZS_BUFFER_COLOR];
    ShadeInputs inputs;
    locate_blocks(batch, blocks, count, inputs.located);
    for (uint32_t i = 0; i < count; i++)
        replace_pixels(
            plane, &blocks[i],
            pack_color(shade_untextured(batch, &inputs, i, features), features & FEATURE_SRGB),
            features);
}

static bool all_have_flag(const Batch *batch, const Block *blocks, uint32_t count,
                          PrimitiveFlag flag)
{
    if (!count)
        return true;
    /* The slots of filled triangles only grow, so for long runs a look at each is enough. */
    const size_t first = slot_of(blocks->place);
    const size_t last = slot_of(blocks[count - 1].place);
    int32_t shared = batch->mode == ZS_POLYGON_FILL && last - first < count / 2 ? (int32_t)flag : 0;
    for (size_t slot = first; shared && slot <= last; slot++)
        shared &= batch->primitives.flags[slot];
    for (uint32_t i = 0; !shared && i < count; i++)
        if (!(batch->primitives.flags[slot_of(blocks[i].place)] & (int32_t)flag))
            return false;
    return true;
}

static void write_flat_colors(const Batch *batch, const Block *blocks, uint32_t count)
{
    uint32_t *const plane = batch->tile.planes[ZS_BUFFER_COLOR];
    const uint32_t features = batch->state->features;
    for (const Block *block = blocks; block < blocks + count; block++)
        replace_pixels(plane, block, splat_int(batch->primitives.pixels[slot_of(block->place)]),
                       features);
}

/* White times a texel is that texel, so it can go into the tile as it is. */
static bool shows_texels(const Batch *batch, const Block *blocks, uint32_t count)
{
    const DrawState *state = batch->state;
    if ((state->features & ~(uint32_t)FEATURE_MULTISAMPLE) != FEATURE_TEXTURE ||
        state->texturing.count != 1)
        return false;
    const zs_texture_effect *effect = &state->units->effect;
    if (state->units->sampler.texture->srgb || effect->channels == ZS_CHANNELS_ALPHA ||
        effect->mode > ZS_TEXTURE_REPLACE)
        return false;
    return (effect->mode == ZS_TEXTURE_REPLACE && effect->channels != ZS_CHANNELS_RGB) ||
           all_have_flag(batch, blocks, count, PRIMITIVE_WHITE);
}

static void copy_texels(const Batch *batch, const Block *blocks, uint32_t count)
{
    uint32_t *const plane = batch->tile.planes[ZS_BUFFER_COLOR];
    const Unit *unit = batch->state->units;
    const uint32_t features = batch->state->features;
    const int32_t opaque = unit->effect.channels == ZS_CHANNELS_RGB ? ALPHA_BITS : 0;
    Fragments located[SHADED_VECTORS];
    VInt texels[SHADED_VECTORS];
    locate_blocks(batch, blocks, count, located);
    sample_fragments(batch, unit, located, count, false, texels);
    for (uint32_t i = 0; i < count; i++)
        replace_pixels(plane, &blocks[i], texels[i] | opaque, features);
}

static void color_packed(const Batch *batch, Block *blocks, uint32_t count, PackedFragments *packed)
{
    const uint32_t features = batch->state->features;
    if (features == 0)
        pack_and_write(batch, blocks, count, 0, packed);
    else if (!(features & ~(uint32_t)UNTEXTURED))
        pack_and_write(batch, blocks, count, features & UNTEXTURED, packed);
    else
        pack_and_write(batch, blocks, count, features | FEATURE_TEXTURE, packed);
}

static uint32_t test_and_mark(Batch *batch, Block *blocks, uint32_t count, bool is_settled)
{
    const DrawState *state = batch->state;
    count = test_blocks(batch, blocks, count, is_settled);
    for (uint32_t i = 0; state->buffers & 1U << ZS_BUFFER_IDS && i < count; i++)
        replace_pixels(batch->tile.planes[ZS_BUFFER_IDS], &blocks[i],
                       splat_int(batch->primitives.ids[slot_of(blocks[i].place)]), state->features);
    for (uint32_t i = 0; state->output.count_samples && i < count; i++)
        batch->samples_passed += (uint64_t)__builtin_popcountll(blocks[i].coverage);
    return count;
}

static void cover_by_alpha(Block *block, VFloat alpha)
{
    uint64_t samples = 0;
    for (uint32_t sample = 0; sample < MAX_SAMPLES; sample++)
        samples |= (uint64_t)bits_of_mask(
                       less_float(splat_float(((float)sample + 0.5F) / MAX_SAMPLES), alpha))
                   << sample * LANES;
    block->coverage &= samples;
}

/* What a fragment's alpha does before the stencil and depth tests. */
static void apply_alpha(const DrawState *state, Block *blocks, uint32_t count, VFloat4 *colors)
{
    for (uint32_t i = 0; state->raster.alpha_to_coverage && i < count; i++)
        cover_by_alpha(&blocks[i], colors[blocks[i].shaded].w);
    for (uint32_t i = 0; state->raster.alpha_to_one && i < count; i++)
        colors[blocks[i].shaded].w = splat_float(1);
    if (state->alpha_passes == PASS_ALWAYS)
        return;
    const ByteTest test = byte_test(state->alpha_passes, state->alpha_reference);
    for (Block *block = blocks; block < blocks + count; block++)
        block->coverage &= in_every_sample(bits_of_mask(
            passes_test(test, byte_of_unit(clamp_float(colors[block->shaded].w, 0, 1)))));
}

/* A fast path, for primitives of one colour: each run of blocks shares it. False for others. */
static bool share_flat_colors(const Batch *batch, Block *blocks, uint32_t count, VFloat4 *colors)
{
    const DrawState *state = batch->state;
    if (!state->fast_paths || state->shader.fragment ||
        state->features & ~(uint32_t)(FEATURE_MERGE | FEATURE_MULTISAMPLE | FEATURE_SRGB))
        return false;
    for (uint32_t i = 0, run = 0; i < count; run++) {
        const Fragments at = {.slot = slot_of(blocks[i].place)};
        if (!(batch->primitives.flags[at.slot] & PRIMITIVE_ONE_COLOR))
            return false;
        colors[run] = first_corner(batch->primitives.varyings[0], &at, 0);
        for (; i < count && slot_of(blocks[i].place) == at.slot; i++)
            blocks[i].shaded = run;
    }
    return true;
}

static void shade_each_block(Batch *batch, Block *blocks, uint32_t count, bool packs,
                             FragmentScratch *scratch, VFloat4 *colors)
{
    const DrawState *state = batch->state;
    ShadeInputs inputs;
    if (packs) {
        pack_and_shade(batch, blocks, count, &scratch->packed, colors);
    } else {
        locate_blocks(batch, blocks, count, inputs.located);
        shade_vectors(batch, &inputs, count, false, colors);
    }
    for (uint32_t i = 0; i < count; i++)
        blocks[i].shaded = i;
    for (uint32_t i = 0; state->features & FEATURE_SMOOTH && i < count; i++)
        colors[i].w *= smooth_coverage(batch, blocks[i].place);
    if (state->shader.fragment)
        call_fragment_function(batch, blocks, inputs.located, colors, count, &scratch->arrays);
}

/* The general path, for at most SHADED_VECTORS blocks. */
static void color_in_steps(Batch *batch, Block *blocks, uint32_t count, bool packs,
                           FragmentScratch *scratch)
{
    const DrawState *state = batch->state;
    VFloat4 colors[SHADED_VECTORS];
    if (!share_flat_colors(batch, blocks, count, colors))
        shade_each_block(batch, blocks, count, packs, scratch, colors);
    apply_alpha(state, blocks, count, colors);
    if (state->shades_first)
        count = test_and_mark(batch, blocks, count, scratch->is_settled);
    if (state->buffers & COLOR_BUFFER)
        write_blocks(batch, blocks, count, colors);
}

/* Whether a fragment's colour goes straight into the tile. */
INLINE bool only_replaces(const DrawState *state)
{
    return state->fast_paths && !state->shades_first && !state->shader.fragment &&
           !state->raster.alpha_to_one && !(state->features & (FEATURE_MERGE | FEATURE_SMOOTH));
}

/* Common states have instances of their own, without the code of the features that they lack. */
static void color_blocks(Batch *batch, Block *blocks, uint32_t count, bool packs,
                         FragmentScratch *scratch)
{
    const uint32_t features = batch->state->features;
    const bool replaces = only_replaces(batch->state);
    if (replaces && packs)
        color_packed(batch, blocks, count, &scratch->packed);
    else if (replaces && features == 0)
        shade_and_write(batch, blocks, count, 0);
    else if (replaces && !(features & ~(uint32_t)UNTEXTURED))
        shade_and_write(batch, blocks, count, features & UNTEXTURED);
    else if (replaces && shows_texels(batch, blocks, count))
        copy_texels(batch, blocks, count);
    else if (!packs && draws_sprites(batch->state) &&
             all_have_flag(batch, blocks, count, PRIMITIVE_ONE_COLOR))
        blend_sprites(batch, blocks, count);
    else
        color_in_steps(batch, blocks, count, packs, scratch);
}

/* A fast path, for a pass that adds one light's share: what the light misses changes no pixel whose
 * alpha is full already. */
static uint32_t drop_black_blocks(const Batch *batch, Block *blocks, uint32_t count)
{
    uint32_t *const plane = batch->tile.planes[ZS_BUFFER_COLOR];
    const uint32_t last_sample = batch->state->sample_count - 1;
    Block *kept = blocks;
    for (const Block *block = blocks; block < blocks + count; block++) {
        *kept++ = *block;
        if (!(batch->primitives.flags[slot_of(block->place)] & PRIMITIVE_BLACK))
            continue;
        VUint pixels = ~(VUint){0};
        UNROLLED
        for (uint32_t sample = 0; sample < MAX_SAMPLES; sample++)
            pixels &= (VUint)load_int(block_in_plane(plane, block->place, sample & last_sample));
        kept -= bits_of_mask(equal_int((VInt)(pixels >> 24), splat_int(UINT8_MAX))) == ALL_LANES;
    }
    return (uint32_t)(kept - blocks);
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
        count = test_and_mark(batch, blocks, count, false);
    else
        scratch->is_settled = state->tests_early && test_early(batch, blocks, &count);
    if (!state->shades_first && !(state->buffers & COLOR_BUFFER))
        return;
    if (state->skips_black && (!state->shades_first || scratch->is_settled))
        count = drop_black_blocks(batch, blocks, count);
    const bool replaces = only_replaces(state);
    if (replaces && !(state->features & ~(uint32_t)FEATURE_MULTISAMPLE) &&
        all_have_flag(batch, blocks, count, PRIMITIVE_ONE_COLOR)) {
        write_flat_colors(batch, blocks, count);
        return;
    }
    /* On its way to more steps, packing pays only if there is much to work out. */
    const bool packs = LANES > BLOCK_WIDTH && sparse && state->can_pack &&
                       (replaces || state->features & (FEATURE_TEXTURE | FEATURE_PER_PIXEL));
    const uint32_t most = packs && replaces ? PACKED_BLOCKS : SHADED_VECTORS;
    for (uint32_t part = 0; count; count -= part, blocks += part) {
        part = count < most ? count : most;
        color_blocks(batch, blocks, part, packs, scratch);
    }
}

#endif
