/* A fast path for sprites, text and other layers: one texture, tinted by one colour and blended. */
#ifndef ZSPAN_PIPELINE_SHADING_SPRITE_H
#define ZSPAN_PIPELINE_SHADING_SPRITE_H

#include "blend.h"
#include "shade.h"

/* For the blocks of one primitive, and returns their end. Where the texture is clear there is
 * nothing to do, and where it and the tile are as they were in the last block, so is the result. */
INLINE const Block *blend_run(const Batch *batch, const zs_blend *known, const Block *block,
                              const Block *end, const VInt *texels)
{
    uint32_t *const plane = batch->tile.planes[ZS_BUFFER_COLOR];
    const int32_t opaque = batch->state->units->effect.channels == ZS_CHANNELS_RGB ? ALPHA_BITS : 0;
    const Fragments at = {.slot = slot_of(block->place)};
    const VFloat4 tint = first_corner(batch->primitives.varyings[0], &at, 0);
    VInt last_texel = {0}; /* nothing on nothing gives nothing */
    VInt last_old = {0};
    VInt merged = {0};
    for (; block < end && slot_of(block->place) == at.slot; block++) {
        const VInt texel = *texels++ | opaque;
        if (known->source == ZS_BLEND_SOURCE_ALPHA && is_all_zero(texel & ALPHA_BITS))
            continue;
        uint32_t *pixels = block_in_plane(plane, block->place, 0);
        const VInt old = load_int(pixels);
        if (!is_all_zero((texel ^ last_texel) | (old ^ last_old)))
            merged = pack_color(blend(known, modulate(tint, texel, true), unpack_color(old, false)),
                                false);
        last_texel = texel;
        last_old = old;
        store_sample(pixels, block->coverage, 0, merged);
    }
    return block;
}

INLINE bool draws_sprites(const DrawState *state)
{
    return state->features == (FEATURE_TEXTURE | FEATURE_MERGE) && state->texturing.count == 1 &&
           starts_by_modulating(state) && !state->shades_first && !state->shader.fragment &&
           usual_blend(state);
}

/* For at most SHADED_VECTORS blocks, of primitives that have one colour each. */
STAGE void blend_sprites(const Batch *batch, const Block *blocks, uint32_t count)
{
    const zs_blend *usual = usual_blend(batch->state);
    Fragments located[SHADED_VECTORS];
    VInt texels[SHADED_VECTORS];
    locate_blocks(batch, blocks, count, located);
    sample_fragments(batch, batch->state->units, located, count, false, texels);
    for (const Block *block = blocks, *end = blocks + count; block < end;) {
        const VInt *first = texels + (block - blocks);
        block = usual == &OVER   ? blend_run(batch, &OVER, block, end, first)
                : usual == &GLOW ? blend_run(batch, &GLOW, block, end, first)
                                 : blend_run(batch, &SUM, block, end, first);
    }
}

#endif
