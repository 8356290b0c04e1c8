/* Texture sampling. Coordinates become 1/256 texels and filtering is done in 16-bit integers. */
#ifndef ZSPAN_SAMPLE_H
#define ZSPAN_SAMPLE_H

#include "draw_state.h"
#include "simd/color.h"
#include "texture.h"

enum { TEXEL_FRACTION_BITS = 8, TEXEL_ONE = 1 << TEXEL_FRACTION_BITS };

/* A place in a texture, and how far it moves for a pixel right and a pixel up. */
typedef struct Footprint {
    VFloat s, t;
    VFloat s_dx, t_dx, s_dy, t_dy;
} Footprint;

/* RGBA with room to multiply: a byte in each 16 bits. */
typedef struct Texels {
    VUshort red_blue, green_alpha;
} Texels;

typedef struct LevelLanes {
    VInt width, height, first_texel;
} LevelLanes;

/* The two texels on either side of a coordinate, and the weight of the second. */
typedef struct Taps {
    VInt first, second, weight;
    VMask first_outside, second_outside;
} Taps;

INLINE Texels spread_texels(VInt pixels)
{
    return (Texels){(VUshort)pixels & 0xff, (VUshort)pixels >> 8};
}

INLINE Texels mix_texels(Texels from, Texels to, VInt weight)
{
    const VUshort share = (VUshort)(weight | weight << 16);
    const VUshort rest = TEXEL_ONE - share;
    return (Texels){(from.red_blue * rest + to.red_blue * share + TEXEL_ONE / 2) >> 8,
                    (from.green_alpha * rest + to.green_alpha * share + TEXEL_ONE / 2) >> 8};
}

INLINE VFloat fraction_of(VFloat value)
{
    const VFloat bounded = clamp_float(value, -0x1p23F, 0x1p23F);
    return bounded - float_of_int(floor_to_int(bounded));
}

/* Into 0..1, or near enough to it for a border to be told apart. */
INLINE VFloat wrap_coordinate(VFloat value, zs_wrap wrap)
{
    switch (wrap) {
    case ZS_WRAP_REPEAT: return fraction_of(value);
    case ZS_WRAP_MIRROR: return 1.0F - abs_float(fraction_of(value * 0.5F) * 2.0F - 1.0F);
    case ZS_WRAP_BORDER: return clamp_float(value, -1, 2);
    default: return clamp_float(value, 0, 1);
    }
}

INLINE bool has_border(zs_wrap wrap)
{
    return wrap == ZS_WRAP_BORDER || wrap == ZS_WRAP_HALF_BORDER;
}

/* The lanes of `nearest` take their own texel at full weight. */
INLINE Taps find_taps(VFloat wrapped, VInt size, zs_wrap wrap, uint32_t nearest)
{
    const VInt zero = {0};
    const VInt last = size - 1;
    const VFloat scaled = wrapped * float_of_int(size << TEXEL_FRACTION_BITS);
    VInt place = round_to_int(scaled) - TEXEL_ONE / 2;
    if (nearest) {
        VInt own = floor_to_int(scaled) >> TEXEL_FRACTION_BITS;
        own = wrap == ZS_WRAP_BORDER ? own : min_int(own, last);
        place = select_int(mask_of_bits(nearest), own * TEXEL_ONE, place);
    }
    const VInt first = place >> TEXEL_FRACTION_BITS;
    const VInt second = first + 1;
    Taps taps = {.weight = place & (TEXEL_ONE - 1)};
    if (wrap == ZS_WRAP_REPEAT) {
        taps.first = select_int(less_int(first, zero), last, first);
        taps.second = select_int(less_int(last, second), zero, second);
        return taps;
    }
    taps.first = min_int(max_int(first, zero), last);
    taps.second = min_int(max_int(second, zero), last);
    if (has_border(wrap)) {
        taps.first_outside = mask_not(equal_int(taps.first, first));
        taps.second_outside = mask_not(equal_int(taps.second, second));
    }
    return taps;
}

/* Each lane's texel in x, and the one after it in y. */
INLINE VFloat4 gather_texels(const zs_texture *texture, VInt numbers)
{
    uint32_t indices[LANES];
    store_int(indices, numbers);
    __asm__("" : "+m"(indices)); /* reading them back from memory beats extracting each lane */
    return gather_quads((QuadSource){texture->texels, indices, 1, sizeof(uint32_t)});
}

static VInt gather_lone_texels(const zs_texture *texture, VInt numbers)
{
    return (VInt)gather_texels(texture, numbers).x;
}

/* Except across a seam the two taps are neighbours, and one load has both. */
INLINE Texels filter_row(const zs_sampler *sampler, VInt row, const Taps *across, VMask row_outside)
{
    const VFloat4 pair = gather_texels(sampler->texture, row + across->first);
    VInt first = (VInt)pair.x;
    VInt second = (VInt)pair.y;
    if (bits_of_mask(equal_int(across->second, across->first + 1)) != ALL_LANES)
        second = gather_lone_texels(sampler->texture, row + across->second);
    if (has_border(sampler->wrap_s) || has_border(sampler->wrap_t)) {
        const VInt border = pack_color(clamp_color(splat_quad(quad_of_color(sampler->border))),
                                       sampler->texture->srgb);
        first = select_int(row_outside | across->first_outside, border, first);
        second = select_int(row_outside | across->second_outside, border, second);
    }
    return mix_texels(spread_texels(first), spread_texels(second), across->weight);
}

INLINE Texels sample_level(const zs_sampler *sampler, LevelLanes level, VFloat s, VFloat t,
                           uint32_t nearest)
{
    const Taps across = find_taps(s, level.width, sampler->wrap_s, nearest);
    const Taps up = find_taps(t, level.height, sampler->wrap_t, nearest);
    const Texels lower =
        filter_row(sampler, level.first_texel + up.first * level.width, &across, up.first_outside);
    if (nearest == ALL_LANES)
        return lower;
    const Texels upper = filter_row(sampler, level.first_texel + up.second * level.width, &across,
                                    up.second_outside);
    return mix_texels(lower, upper, up.weight);
}

INLINE LevelLanes splat_level(TextureLevel level)
{
    return (LevelLanes){splat_int(level.width), splat_int(level.height),
                        splat_int(level.first_texel)};
}

INLINE LevelLanes gather_levels(const zs_texture *texture, VInt levels)
{
    if (bits_of_mask(equal_int(levels, splat_int(levels[0]))) == ALL_LANES)
        return splat_level(texture->levels[levels[0]]);
    uint32_t indices[LANES];
    store_int(indices, levels);
    const VFloat4 quads =
        gather_quads((QuadSource){texture->levels, indices, 1, sizeof(TextureLevel)});
    return (LevelLanes){(VInt)quads.x, (VInt)quads.y, (VInt)quads.z};
}

INLINE bool needs_level_of_detail(const zs_sampler *sampler)
{
    return sampler->level_count > 1 || sampler->minify != sampler->magnify;
}

INLINE VFloat level_of_detail(const zs_sampler *sampler, const Footprint *at)
{
    const float width = (float)sampler->texture->levels[0].width;
    const float height = (float)sampler->texture->levels[0].height;
    const VFloat4 right = {.x = at->s_dx * width, .y = at->t_dx * height};
    const VFloat4 up = {.x = at->s_dy * width, .y = at->t_dy * height};
    const VFloat longest_squared =
        max_float(right.x * right.x + right.y * right.y, up.x * up.x + up.y * up.y);
    const VFloat lod = log2_float(longest_squared) * 0.5F + sampler->lod_bias;
    return sampler->lod_clamp ? clamp_float(lod, sampler->lod_min, sampler->lod_max) : lod;
}

static Texels sample_mipmap(const zs_sampler *sampler, const Footprint *at, VFloat s, VFloat t)
{
    const VFloat lod = level_of_detail(sampler, at);
    const uint32_t minified = bits_of_mask(less_float(splat_float(0), lod));
    const uint32_t nearest = (sampler->minify == ZS_FILTER_NEAREST ? minified : 0) |
                             (sampler->magnify == ZS_FILTER_NEAREST ? minified ^ ALL_LANES : 0);
    const int32_t last = (int32_t)sampler->level_count - 1;
    VInt place = round_to_int(clamp_float(lod, 0, (float)last) * (float)TEXEL_ONE);
    if (sampler->mip == ZS_MIP_NEAREST)
        place = (place + (TEXEL_ONE / 2 - 1)) & -TEXEL_ONE;
    const VInt weight = place & (TEXEL_ONE - 1);
    const bool between = bits_of_mask(equal_int(weight, splat_int(0))) != ALL_LANES;
    Texels texels[2];
    for (int32_t i = 0; i <= between; i++) {
        const VInt levels = min_int((place >> TEXEL_FRACTION_BITS) + i, splat_int(last));
        texels[i] = sample_level(sampler, gather_levels(sampler->texture, levels), s, t, nearest);
    }
    return between ? mix_texels(texels[0], texels[1], weight) : texels[0];
}

/* RGBA pixels, encoded as the texture is. */
INLINE VInt sample_texture(const zs_sampler *sampler, const Footprint *at)
{
    const VFloat s = wrap_coordinate(at->s, sampler->wrap_s);
    const VFloat t = wrap_coordinate(at->t, sampler->wrap_t);
    const Texels texels =
        needs_level_of_detail(sampler)
            ? sample_mipmap(sampler, at, s, t)
            : sample_level(sampler, splat_level(sampler->texture->levels[0]), s, t,
                           sampler->magnify == ZS_FILTER_NEAREST ? ALL_LANES : 0);
    return (VInt)(texels.red_blue | texels.green_alpha << 8);
}

#endif
