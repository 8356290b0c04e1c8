/* Filters a flat or cube texture at many spots. The fast path is for a vector within one level and
 * away from its edges: one loop finds the texels, and the next loads and mixes them. */
#ifndef ZSPAN_PIPELINE_SHADING_FILTER_H
#define ZSPAN_PIPELINE_SHADING_FILTER_H

#include "interpolate.h"
#include "sample.h"

/* The squares of texels that a vector of fragments is in. */
typedef struct Lookup {
    uint32_t corners[LANES]; /* counted from each of the scale's rows */
    VShort across, up;       /* weights */
    const LevelScale *scale;
    size_t vector;
} Lookup;

/* One load has both texels of a row. */
INLINE VFloat4 gather_squares(const uint32_t *lower_row, const uint32_t *lower,
                              const uint32_t *upper_row, const uint32_t *upper)
{
    const VFloat4 low = gather_quads((QuadSource){lower_row, lower, 1, sizeof(uint32_t)});
    const VFloat4 high = gather_quads((QuadSource){upper_row, upper, 1, sizeof(uint32_t)});
    return (VFloat4){low.x, low.y, high.x, high.y};
}

/* With no border. Where both taps are one texel, the second gets no weight instead, and may then be
 * the next in memory. */
INLINE Texels filter_at_edges(const zs_sampler *sampler, LevelLanes level, VInt across, VInt up)
{
    const uint32_t *texels = sampler->texture->texels;
    const Taps x = find_taps(across, level.width, sampler->wrap_s);
    const Taps y = find_taps(up, level.height, sampler->wrap_t);
    const VInt lower = level.first_texel + small_product(y.first, level.width);
    const VInt upper = level.first_texel + small_product(y.second, level.width);
    uint32_t numbers[2][LANES];
    store_int(numbers[0], lower + x.first);
    store_int(numbers[1], upper + x.first);
    VFloat4 square = gather_squares(texels, numbers[0], texels, numbers[1]);
    if (sign_bits(x.second - x.first)) { /* some are at the other end of the row */
        store_int(numbers[0], lower + x.second);
        store_int(numbers[1], upper + x.second);
        const VFloat4 right = gather_squares(texels, numbers[0], texels, numbers[1]);
        square = (VFloat4){square.x, right.x, square.z, right.z};
    }
    return filter_square(square, select_int(equal_int(x.first, x.second), splat_int(0), across),
                         up);
}

/* One level, wherever the lanes are. */
STAGE VInt filter_anywhere(const zs_sampler *sampler, const Spot *spot, int32_t which,
                           bool fast_paths)
{
    LevelLanes level = chosen_lanes(sampler, spot, which);
    const VInt across = place_in_level(spot->s, level.width, sampler->wrap_s, spot->choice.nearest);
    const VInt up = place_in_level(spot->t, level.height, sampler->wrap_t, spot->choice.nearest);
    const VInt x = across >> TEXEL_FRACTION_BITS;
    const VInt y = up >> TEXEL_FRACTION_BITS;
    const bool is_cube = sampler->texture->shape == ZS_TEXTURE_CUBE;
    const bool has_more =
        has_border(sampler->wrap_s) || has_border(sampler->wrap_t) || sampler->seamless;
    if (!fast_paths ||
        (has_more && sign_bits(x | y | (level.width - 2 - x) | (level.height - 2 - y)))) {
        const LevelLanes copy = level;
        return join_texels(
            sample_irregular(sampler, &copy, is_cube ? spot->layer : splat_int(0), across, up));
    }
    if (is_cube)
        level.first_texel += spot->layer * small_product(level.width, level.height);
    if (spot->choice.nearest != ALL_LANES)
        return join_texels(filter_at_edges(sampler, level, across, up));
    uint32_t numbers[LANES];
    store_int(numbers, level.first_texel + small_product(y, level.width) + x);
    return (VInt)gather_texels(sampler->texture, numbers).x;
}

/* False if some lane is at an edge. */
INLINE bool plan_lookup(const zs_texture *texture, const Spot *spot, size_t number, bool is_cube,
                        Lookup *lookup)
{
    const LevelScale *scale = &texture->scales[number];
    const TextureLevel *level = &texture->levels[number];
    const VInt across = round_to_int(spot->s * scale->across) - TEXEL_ONE / 2;
    const VInt up = round_to_int(spot->t * scale->up) - scale->first_centre_y;
    const VInt x = across >> TEXEL_FRACTION_BITS;
    const VInt y = up >> TEXEL_FRACTION_BITS;
    if (__builtin_expect(sign_bits(x | y | (scale->last_x - x) | (scale->last_y - y)), 0))
        return false;
    const VInt corners = small_product(y, splat_int(level->width)) + x;
    store_int(lookup->corners,
              is_cube ? corners + spot->layer * (level->width * level->height) : corners);
    lookup->across = weight_at(across);
    lookup->up = weight_at(up);
    lookup->scale = scale;
    return true;
}

INLINE Texels look_up_square(const Lookup *lookup)
{
    const uint32_t *const *rows = lookup->scale->rows;
    return weigh_square(gather_squares(rows[0], lookup->corners, rows[1], lookup->corners),
                        lookup->across, lookup->up);
}

INLINE Texels look_up_row(const Lookup *lookup)
{
    const VFloat4 row =
        gather_quads((QuadSource){lookup->scale->rows[0], lookup->corners, 1, sizeof(uint32_t)});
    return mix_texels(spread_texels((VInt)row.x), spread_texels((VInt)row.y), lookup->across);
}

/* For lanes that are all unfiltered, and have no border to fall on. */
INLINE VInt nearest_texels(const zs_texture *texture, const Spot *spot, size_t number, bool is_cube)
{
    const LevelScale *scale = &texture->scales[number];
    const TextureLevel *level = &texture->levels[number];
    const VInt x = min_int(truncate_to_int(spot->s * scale->across) >> TEXEL_FRACTION_BITS,
                           splat_int(level->width - 1));
    const VInt y = min_int(truncate_to_int(spot->t * scale->up) >> TEXEL_FRACTION_BITS,
                           splat_int(level->height - 1));
    const VInt in_layer = small_product(y, splat_int(level->width)) + x;
    uint32_t numbers[LANES];
    store_int(numbers,
              is_cube ? in_layer + spot->layer * (level->width * level->height) : in_layer);
    return (VInt)gather_quads((QuadSource){scale->rows[0], numbers, 1, sizeof(uint32_t)}).x;
}

/* The second level is mixed into what the first gave. */
INLINE void deliver(Texels found, const Spot *spot, int32_t which, VInt *texels)
{
    *texels = join_texels(
        which ? mix_texels(spread_texels(*texels), found, weight_at(spot->choice.place)) : found);
}

/* How many first levels plan_lookup may take. It knows nothing of a border above a lone row. */
INLINE uint32_t quick_level_count(const zs_sampler *sampler, int32_t which)
{
    const uint32_t height = (uint32_t)sampler->texture->levels[0].height >> which;
    return has_border(sampler->wrap_t) ? 31 - (uint32_t)__builtin_clz(height | 1)
                                       : MAX_TEXTURE_LEVELS;
}

INLINE void filter_level(const zs_sampler *restrict sampler, const Spot *restrict spots,
                         size_t count, int32_t which, bool is_cube, bool fast_paths,
                         VInt *restrict texels)
{
    const zs_texture *const texture = sampler->texture;
    Lookup lookups[SHADED_VECTORS];
    Lookup *end = lookups;
    uint8_t others[SHADED_VECTORS];
    size_t other_count = 0;
    const uint32_t quick_levels = quick_level_count(sampler, which);
    for (size_t i = 0; i < count; i++) {
        const MipChoice *choice = &spots[i].choice;
        if (which && !choice->between)
            continue;
        if ((uint32_t)choice->level < quick_levels && !choice->nearest &&
            plan_lookup(texture, &spots[i], (size_t)choice->level + (size_t)which, is_cube, end))
            end++->vector = i;
        else
            others[other_count++] = (uint8_t)i;
    }
    const bool is_one_row = !is_cube && texture->levels->height == 1;
    for (const Lookup *next = lookups; is_one_row && next < end; next++)
        deliver(look_up_row(next), &spots[next->vector], which, &texels[next->vector]);
    for (const Lookup *next = lookups; !is_one_row && next < end; next++)
        deliver(look_up_square(next), &spots[next->vector], which, &texels[next->vector]);
    const bool stays_inside =
        sampler->wrap_s != ZS_WRAP_BORDER && sampler->wrap_t != ZS_WRAP_BORDER;
    for (const uint8_t *i = others; i < others + other_count; i++) {
        const Spot *spot = &spots[*i];
        const VInt found =
            stays_inside && spot->choice.nearest == ALL_LANES && spot->choice.level >= 0
                ? nearest_texels(texture, spot, (size_t)spot->choice.level + (size_t)which, is_cube)
                : filter_anywhere(sampler, spot, which, fast_paths);
        deliver(spread_texels(found), spot, which, &texels[*i]);
    }
}

/* `between` says whether any spot is. */
STAGE void filter_spots(const zs_sampler *restrict sampler, const Spot *restrict spots,
                        uint32_t count, bool between, bool fast_paths, VInt *restrict texels)
{
    const bool is_cube = sampler->texture->shape == ZS_TEXTURE_CUBE;
    if (is_cube)
        filter_level(sampler, spots, count, 0, true, fast_paths, texels);
    else
        filter_level(sampler, spots, count, 0, false, fast_paths, texels);
    if (between && is_cube)
        filter_level(sampler, spots, count, 1, true, fast_paths, texels);
    else if (between)
        filter_level(sampler, spots, count, 1, false, fast_paths, texels);
}

#endif
