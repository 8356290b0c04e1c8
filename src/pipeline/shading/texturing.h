/* The texture stage: finds the texel colour of each fragment in a batch of blocks. */
#ifndef ZSPAN_PIPELINE_SHADING_TEXTURING_H
#define ZSPAN_PIPELINE_SHADING_TEXTURING_H

#include "interpolate.h"
#include "sample.h"

/* Two levels, and how much of the second each lane takes. */
typedef struct MipLookup {
    Lookup levels[2];
    VInt place;
    bool between;
} MipLookup;

INLINE bool needs_level_of_detail(const zs_sampler *sampler)
{
    return sampler->level_count > 1 || sampler->minify != sampler->magnify;
}

/* Divided by q, whose reciprocal is then in w. */
INLINE VFloat4 texture_coordinates(const Batch *batch, const Fragments *at, uint32_t features)
{
    VFloat4 coordinates = interpolate(batch, batch->state->varyings.texcoord, at, features);
    if (!(features & FEATURE_TEXCOORD_Q))
        return coordinates;
    coordinates.w = 1.0F / coordinates.w;
    return scale3(coordinates, coordinates.w);
}

/* The squared length in texels of a pixel's step, whose change in the coordinates is `change`. */
INLINE VFloat squared_step(TextureLevel level, VFloat4 coordinates, VFloat4 change, bool has_q)
{
    if (has_q)
        change = scale3(subtract3(change, scale3(coordinates, change.w)), coordinates.w);
    const VFloat across = change.x * (float)level.width;
    const VFloat up = change.y * (float)level.height;
    return across * across + up * up;
}

/* From exact derivatives, so it needs no neighbouring pixel. */
INLINE VFloat level_of_detail(const Batch *batch, const zs_sampler *sampler, const Fragments *at,
                              VFloat4 coordinates, uint32_t features)
{
    const bool has_q = features & FEATURE_TEXCOORD_Q;
    const TextureLevel first = sampler->texture->levels[0];
    const VFloat4 right = derivative(batch, batch->state->varyings.texcoord, at, false, features);
    const VFloat4 up = derivative(batch, batch->state->varyings.texcoord, at, true, features);
    const VFloat longest = max_float(squared_step(first, coordinates, right, has_q),
                                     squared_step(first, coordinates, up, has_q));
    const VFloat lod = log2_float(longest) * 0.5F + sampler->lod_bias;
    return sampler->lod_clamp ? clamp_float(lod, sampler->lod_min, sampler->lod_max) : lod;
}

INLINE void plan_mipmapped(const Batch *batch, const zs_sampler *sampler, const Fragments *at,
                           uint32_t features, MipLookup *lookup)
{
    const VFloat4 coordinates = texture_coordinates(batch, at, features);
    const VFloat lod = level_of_detail(batch, sampler, at, coordinates, features);
    const uint32_t minified = bits_of_mask(less_float(splat_float(0), lod));
    const uint32_t nearest = (sampler->minify == ZS_FILTER_NEAREST ? minified : 0) |
                             (sampler->magnify == ZS_FILTER_NEAREST ? minified ^ ALL_LANES : 0);
    const int32_t last = (int32_t)sampler->level_count - 1;
    VInt place = round_to_int(clamp_float(lod, 0, (float)last) * (float)TEXEL_ONE);
    if (sampler->mip == ZS_MIP_NEAREST)
        place = (place + (TEXEL_ONE / 2 - 1)) & -TEXEL_ONE;
    lookup->place = place;
    lookup->between = bits_of_mask(less_int(splat_int(0), place & (TEXEL_ONE - 1)));
    const VFloat s = wrap_coordinate(coordinates.x, sampler->wrap_s);
    const VFloat t = wrap_coordinate(coordinates.y, sampler->wrap_t);
    for (int32_t i = 0; i <= lookup->between; i++)
        plan_in_levels(sampler, s, t, min_int((place >> TEXEL_FRACTION_BITS) + i, splat_int(last)),
                       nearest, batch->state->fast_paths, &lookup->levels[i]);
}

INLINE void sample_mipmapped(const Batch *batch, const zs_sampler *sampler,
                             const Fragments *located, uint32_t count, uint32_t features,
                             VInt *texels)
{
    MipLookup lookups[SHADED_VECTORS];
    for (uint32_t i = 0; i < count; i++)
        plan_mipmapped(batch, sampler, &located[i], features, &lookups[i]);
    for (uint32_t i = 0; i < count; i++) {
        Texels mixed = sample_lookup(sampler, &lookups[i].levels[0]);
        if (lookups[i].between)
            mixed = mix_texels(mixed, sample_lookup(sampler, &lookups[i].levels[1]),
                               weight_at(lookups[i].place));
        texels[i] = join_texels(mixed);
    }
}

INLINE void sample_first_level(const Batch *batch, const zs_sampler *given,
                               const Fragments *located, uint32_t count, uint32_t features,
                               VInt *restrict texels)
{
    const zs_sampler sampler = *given;
    const uint32_t nearest = sampler.magnify == ZS_FILTER_NEAREST ? ALL_LANES : 0;
    VFloat s[SHADED_VECTORS];
    VFloat t[SHADED_VECTORS];
    for (uint32_t i = 0; i < count; i++) {
        const VFloat4 coordinates = texture_coordinates(batch, &located[i], features);
        s[i] = coordinates.x;
        t[i] = coordinates.y;
    }
    Lookup lookups[SHADED_VECTORS];
    for (uint32_t i = 0; i < count; i++)
        plan_in_level(&sampler, wrap_coordinate(s[i], sampler.wrap_s),
                      wrap_coordinate(t[i], sampler.wrap_t), 0, nearest, batch->state->fast_paths,
                      &lookups[i]);
    for (uint32_t i = 0; i < count; i++)
        texels[i] = join_texels(sample_lookup(&sampler, &lookups[i]));
}

/* RGBA pixels, encoded as the texture is, for at most SHADED_VECTORS vectors. */
static void sample_fragments(const Batch *batch, const zs_sampler *sampler,
                             const Fragments *located, uint32_t count, bool packed, VInt *texels)
{
    const uint32_t has_q = batch->state->features & FEATURE_TEXCOORD_Q;
    const uint32_t features = has_q | (packed ? FEATURE_PACKED : 0);
    if (needs_level_of_detail(sampler) && packed)
        sample_mipmapped(batch, sampler, located, count, has_q | FEATURE_PACKED, texels);
    else if (needs_level_of_detail(sampler))
        sample_mipmapped(batch, sampler, located, count, has_q, texels);
    else if (features)
        sample_first_level(batch, sampler, located, count, features, texels);
    else
        sample_first_level(batch, sampler, located, count, 0, texels);
}

#endif
