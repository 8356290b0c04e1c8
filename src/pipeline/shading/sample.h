/* Texture sampling. Coordinates become 1/256 texels and filtering is done in 16-bit integers. */
#ifndef ZSPAN_PIPELINE_SHADING_SAMPLE_H
#define ZSPAN_PIPELINE_SHADING_SAMPLE_H

#include "cube.h"
#include "pipeline/draw_state.h"
#include "pipeline/simd/color.h"
#include "pipeline/texture.h"

/* RGBA with room to multiply: a byte in each 16 bits. */
typedef struct Texels {
    VShort red_blue, green_alpha;
} Texels;

/* A TextureLevel for each lane. */
typedef struct LevelLanes {
    VInt width, height, first_texel, layers;
} LevelLanes;

/* Which levels a vector of fragments samples. */
typedef struct MipChoice {
    VInt place;       /* the level in 1/256 */
    int32_t level;    /* the first, if the fast path may take it for every lane; otherwise -1 */
    uint16_t nearest; /* the lanes that are not filtered */
    bool between;     /* some lane takes a share of the next level */
} MipChoice;

/* Where a vector of fragments is in a texture. */
typedef struct Spot {
    VFloat s, t; /* wrapped */
    VInt layer;  /* for a cube alone */
    MipChoice choice;
} Spot;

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
    if (LANES == 4) { /* wider sets have a quick shuffle, in which 0x80 gives 0 */
        const VUint high = (VUint)place << 24 >> 1;
        return (VShort)(high | high >> 16);
    }
    const QuadOfInts to_high_bytes = {0x00800080, 0x04800480, 0x08800880, 0x0c800c80};
    return (VShort)((VUshort)shuffle_bytes(place, to_high_bytes) >> 1);
}

INLINE Texels mix_texels(Texels from, Texels to, VShort weight)
{
    return (Texels){from.red_blue + scale_by_fraction(to.red_blue - from.red_blue, weight),
                    from.green_alpha +
                        scale_by_fraction(to.green_alpha - from.green_alpha, weight)};
}

INLINE Texels weigh_square(VFloat4 square, VShort weight, VShort upper_weight)
{
    return mix_texels(
        mix_texels(spread_texels((VInt)square.x), spread_texels((VInt)square.y), weight),
        mix_texels(spread_texels((VInt)square.z), spread_texels((VInt)square.w), weight),
        upper_weight);
}

INLINE Texels filter_square(VFloat4 square, VInt across, VInt up)
{
    return weigh_square(square, weight_at(across), weight_at(up));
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

INLINE VFloat4 gather_texels(const zs_texture *texture, const uint32_t *numbers)
{
    return gather_quads((QuadSource){texture->texels, numbers, 1, sizeof(uint32_t)});
}

INLINE VInt border_pixels(const zs_sampler *sampler)
{
    return pack_color(clamp_color(splat_quad(quad_of_color(sampler->border))),
                      sampler->texture->srgb);
}

static VFloat gather_tap(const zs_sampler *sampler, VInt numbers, VMask outside)
{
    uint32_t indices[LANES];
    store_int(indices, numbers);
    const VFloat texels = gather_texels(sampler->texture, indices).x;
    return bits_of_mask(outside) ? select_float(outside, (VFloat)border_pixels(sampler), texels)
                                 : texels;
}

INLINE LevelLanes splat_level(TextureLevel level)
{
    return (LevelLanes){splat_int(level.width), splat_int(level.height),
                        splat_int(level.first_texel), splat_int(level.layers)};
}

INLINE LevelLanes gather_levels(const zs_texture *texture, VInt numbers)
{
    uint32_t indices[LANES];
    store_int(indices, numbers);
    const VFloat4 levels =
        gather_quads((QuadSource){texture->levels, indices, 1, sizeof(TextureLevel)});
    return (LevelLanes){(VInt)levels.x, (VInt)levels.y, (VInt)levels.z, (VInt)levels.w};
}

/* Sizes fit 15 bits. */
INLINE VInt small_product(VInt a, VInt b)
{
    return dot_pairs((VShort)a, (VShort)b);
}

static Texels sample_seamless(const zs_sampler *sampler, const LevelLanes *level, VInt face,
                              VInt across, VInt up)
{
    const VInt size = level->width;
    VFloat taps[4];
    for (int32_t i = 0; i < 4; i++) {
        FaceTexel texel = {face, (across >> TEXEL_FRACTION_BITS) + (i & 1),
                           (up >> TEXEL_FRACTION_BITS) + (i >> 1)};
        if (sign_bits(texel.x | texel.y | (size - 1 - texel.x) | (size - 1 - texel.y)))
            texel = cross_edges(texel, size);
        uint32_t numbers[LANES];
        store_int(numbers, level->first_texel + (texel.face * size + texel.y) * size + texel.x);
        taps[i] = gather_texels(sampler->texture, numbers).x;
    }
    return filter_square((VFloat4){taps[0], taps[1], taps[2], taps[3]}, across, up);
}

/* The general case: any lane may be at a seam or a border. */
static Texels sample_irregular(const zs_sampler *sampler, const LevelLanes *level, VInt layer,
                               VInt across, VInt up)
{
    if (sampler->seamless)
        return sample_seamless(sampler, level, layer, across, up);
    const Taps x = find_taps(across, level->width, sampler->wrap_s);
    const Taps y = find_taps(up, level->height, sampler->wrap_t);
    const VInt first = level->first_texel + layer * small_product(level->width, level->height);
    const VInt lower = first + small_product(y.first, level->width);
    const VInt upper = first + small_product(y.second, level->width);
    const VFloat4 square = {
        gather_tap(sampler, lower + x.first, y.first_outside | x.first_outside),
        gather_tap(sampler, lower + x.second, y.first_outside | x.second_outside),
        gather_tap(sampler, upper + x.first, y.second_outside | x.first_outside),
        gather_tap(sampler, upper + x.second, y.second_outside | x.second_outside)};
    return filter_square(square, across, up);
}

/* The first of the two levels, or the second. */
INLINE VInt chosen_level(const zs_sampler *sampler, const Spot *spot, int32_t which)
{
    return min_int((spot->choice.place >> TEXEL_FRACTION_BITS) + which,
                   splat_int((int32_t)sampler->level_count - 1));
}

INLINE LevelLanes chosen_lanes(const zs_sampler *sampler, const Spot *spot, int32_t which)
{
    return spot->choice.level < 0
               ? gather_levels(sampler->texture, chosen_level(sampler, spot, which))
               : splat_level(sampler->texture->levels[spot->choice.level + which]);
}

/* One level of a volume: the two slices on either side of `r`, which is wrapped. */
static Texels sample_volume(const zs_sampler *sampler, const Spot *spot, VFloat r, int32_t which)
{
    const LevelLanes level = chosen_lanes(sampler, spot, which);
    const VInt across = place_in_level(spot->s, level.width, sampler->wrap_s, spot->choice.nearest);
    const VInt up = place_in_level(spot->t, level.height, sampler->wrap_t, spot->choice.nearest);
    const VInt deep = place_in_level(r, level.layers, sampler->wrap_r, spot->choice.nearest);
    const Taps z = find_taps(deep, level.layers, sampler->wrap_r);
    const VInt border = border_pixels(sampler);
    const VInt first = join_texels(sample_irregular(sampler, &level, z.first, across, up));
    const VInt second = join_texels(sample_irregular(sampler, &level, z.second, across, up));
    return mix_texels(spread_texels(select_int(z.first_outside, border, first)),
                      spread_texels(select_int(z.second_outside, border, second)), weight_at(deep));
}

#endif
