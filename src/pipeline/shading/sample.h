/* Texture sampling. Coordinates become 1/256 texels and filtering is done in 16-bit integers. */
#ifndef ZSPAN_PIPELINE_SHADING_SAMPLE_H
#define ZSPAN_PIPELINE_SHADING_SAMPLE_H

#include "pipeline/draw_state.h"
#include "pipeline/simd/color.h"
#include "pipeline/texture.h"

enum { TEXEL_FRACTION_BITS = 8, TEXEL_ONE = 1 << TEXEL_FRACTION_BITS };

/* RGBA with room to multiply: a byte in each 16 bits. */
typedef struct Texels {
    VShort red_blue, green_alpha;
} Texels;

typedef struct LevelLanes {
    VInt width, height, first_texel;
} LevelLanes;

/* Where a vector of fragments samples one level. Most lie between four texels that are neighbours
 * in memory, and for those the rest is worked out ahead. */
typedef struct Lookup {
    uint32_t corners[LANES]; /* the number of the texel below and to the left */
    VInt across, up;         /* from the centre of the first texel, in 1/256 texels */
    uint32_t level;          /* if every lane has the same one, and no lane is at a seam */
} Lookup;

enum { IRREGULAR = MAX_TEXTURE_LEVELS };

/* The two texels on either side of a coordinate. */
typedef struct Taps {
    VInt first, second;
    VMask first_outside, second_outside;
} Taps;

INLINE Texels spread_texels(VInt pixels)
{
    return (Texels){(VShort)pixels & 0xff, (VShort)((VUshort)pixels >> 8)};
}

INLINE VInt join_texels(Texels texels)
{
    return (VInt)((VUshort)texels.red_blue | (VUshort)texels.green_alpha << 8);
}

/* The low 8 bits of `place`, as a 15-bit fraction in both halves of each lane. */
INLINE VShort weight_at(VInt place)
{
    const VUint high = (VUint)place << 24 >> 1;
    return (VShort)(high | high >> 16);
}

INLINE Texels mix_texels(Texels from, Texels to, VShort weight)
{
    return (Texels){from.red_blue + scale_by_fraction(to.red_blue - from.red_blue, weight),
                    from.green_alpha +
                        scale_by_fraction(to.green_alpha - from.green_alpha, weight)};
}

INLINE Texels filter_square(VFloat4 square, VInt across, VInt up)
{
    const VShort weight = weight_at(across);
    return mix_texels(
        mix_texels(spread_texels((VInt)square.x), spread_texels((VInt)square.y), weight),
        mix_texels(spread_texels((VInt)square.z), spread_texels((VInt)square.w), weight),
        weight_at(up));
}

/* Into 0..1, or near enough to it for a border to be told apart. NaN lands somewhere in range. */
INLINE VFloat wrap_coordinate(VFloat value, zs_wrap wrap)
{
    if (wrap == ZS_WRAP_REPEAT)
        return max_float(value - floor_float(value), splat_float(0));
    if (wrap == ZS_WRAP_MIRROR)
        return clamp_float(1.0F - abs_float(value - 2.0F * floor_float(value * 0.5F) - 1.0F), 0, 1);
    return wrap == ZS_WRAP_BORDER ? clamp_float(value, -1, 2) : clamp_float(value, 0, 1);
}

/* The lanes of `nearest` move to the centre of their own texel, which then has all the weight. */
INLINE VInt place_in_level(VFloat wrapped, VInt size, zs_wrap wrap, uint32_t nearest)
{
    const VFloat scaled = wrapped * float_of_int(size << TEXEL_FRACTION_BITS);
    const VInt place = round_to_int(scaled) - TEXEL_ONE / 2;
    if (!nearest)
        return place;
    const VInt own = truncate_to_int(floor_float(scaled)) >> TEXEL_FRACTION_BITS;
    return select_int(mask_of_bits(nearest),
                      (wrap == ZS_WRAP_BORDER ? own : min_int(own, size - 1)) * TEXEL_ONE, place);
}

INLINE bool has_border(zs_wrap wrap)
{
    return wrap == ZS_WRAP_BORDER || wrap == ZS_WRAP_HALF_BORDER;
}

INLINE Taps find_taps(VInt place, VInt size, zs_wrap wrap)
{
    const VInt zero = {0};
    const VInt last = size - 1;
    const VInt first = place >> TEXEL_FRACTION_BITS;
    const VInt second = first + 1;
    if (wrap == ZS_WRAP_REPEAT)
        return (Taps){.first = select_int(less_int(first, zero), last, first),
                      .second = select_int(less_int(last, second), zero, second)};
    Taps taps = {.first = min_int(max_int(first, zero), last),
                 .second = min_int(max_int(second, zero), last)};
    if (has_border(wrap)) {
        taps.first_outside = mask_not(equal_int(taps.first, first));
        taps.second_outside = mask_not(equal_int(taps.second, second));
    }
    return taps;
}

static VFloat gather_tap(const zs_sampler *sampler, VInt numbers, VMask outside)
{
    uint32_t indices[LANES];
    store_int(indices, numbers);
    const VFloat texels =
        gather_quads((QuadSource){sampler->texture->texels, indices, 1, sizeof(uint32_t)}).x;
    if (!bits_of_mask(outside))
        return texels;
    const VFloat4 border = clamp_color(splat_quad(quad_of_color(sampler->border)));
    return select_float(outside, (VFloat)pack_color(border, sampler->texture->srgb), texels);
}

INLINE LevelLanes splat_level(TextureLevel level)
{
    return (LevelLanes){splat_int(level.width), splat_int(level.height),
                        splat_int(level.first_texel)};
}

/* The general case: any lane may be at a seam or a border, or in a level of its own. */
static Texels sample_irregular(const zs_sampler *sampler, const Lookup *lookup)
{
    const VFloat4 levels = gather_quads(
        (QuadSource){sampler->texture->levels, lookup->corners, 1, sizeof(TextureLevel)});
    const Taps across = find_taps(lookup->across, (VInt)levels.x, sampler->wrap_s);
    const Taps up = find_taps(lookup->up, (VInt)levels.y, sampler->wrap_t);
    const VInt lower = (VInt)levels.z + up.first * (VInt)levels.x;
    const VInt upper = (VInt)levels.z + up.second * (VInt)levels.x;
    const VFloat4 square = {
        gather_tap(sampler, lower + across.first, up.first_outside | across.first_outside),
        gather_tap(sampler, lower + across.second, up.first_outside | across.second_outside),
        gather_tap(sampler, upper + across.first, up.second_outside | across.first_outside),
        gather_tap(sampler, upper + across.second, up.second_outside | across.second_outside)};
    return filter_square(square, lookup->across, lookup->up);
}

/* One load has both texels of a row. */
INLINE Texels sample_lookup(const zs_sampler *sampler, const Lookup *lookup)
{
    if (lookup->level == IRREGULAR)
        return sample_irregular(sampler, lookup);
    const uint32_t *texels = sampler->texture->texels;
    const int32_t width = sampler->texture->levels[lookup->level].width;
    const VFloat4 lower = gather_quads((QuadSource){texels, lookup->corners, 1, sizeof *texels});
    const VFloat4 upper =
        gather_quads((QuadSource){texels + width, lookup->corners, 1, sizeof *texels});
    return filter_square((VFloat4){lower.x, lower.y, upper.x, upper.y}, lookup->across, lookup->up);
}

/* An irregular lookup keeps each lane's level where its corner would be. */
INLINE void plan_in_level(const zs_sampler *sampler, VFloat s, VFloat t, uint32_t number,
                          uint32_t nearest, bool fast_paths, Lookup *lookup)
{
    const LevelLanes level = splat_level(sampler->texture->levels[number]);
    const VInt across = place_in_level(s, level.width, sampler->wrap_s, nearest);
    const VInt up = place_in_level(t, level.height, sampler->wrap_t, nearest);
    const VInt x = across >> TEXEL_FRACTION_BITS;
    const VInt y = up >> TEXEL_FRACTION_BITS;
    const bool regular =
        fast_paths && !sign_bits(x | y | (level.width - 2 - x) | (level.height - 2 - y));
    lookup->across = across;
    lookup->up = up;
    lookup->level = regular ? number : IRREGULAR;
    store_int(lookup->corners,
              regular ? dot_pairs((VShort)y, (VShort)level.width) + x + level.first_texel
                      : splat_int((int32_t)number));
}

INLINE void plan_in_levels(const zs_sampler *sampler, VFloat s, VFloat t, VInt levels,
                           uint32_t nearest, bool fast_paths, Lookup *lookup)
{
    if (bits_of_mask(equal_int(levels, splat_int(levels[0]))) == ALL_LANES) {
        plan_in_level(sampler, s, t, (uint32_t)levels[0], nearest, fast_paths, lookup);
        return;
    }
    store_int(lookup->corners, levels);
    const VFloat4 sizes = gather_quads(
        (QuadSource){sampler->texture->levels, lookup->corners, 1, sizeof(TextureLevel)});
    lookup->across = place_in_level(s, (VInt)sizes.x, sampler->wrap_s, nearest);
    lookup->up = place_in_level(t, (VInt)sizes.y, sampler->wrap_t, nearest);
    lookup->level = IRREGULAR;
}

#endif
