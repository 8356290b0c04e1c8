/* The texture stage: finds the texel colour of each fragment in a batch of blocks. */
#ifndef ZSPAN_PIPELINE_SHADING_TEXTURING_H
#define ZSPAN_PIPELINE_SHADING_TEXTURING_H

#include <math.h>

#include "filter.h"
#include "shadow.h"

/* What the compiler may know of a unit, beside FEATURE_PACKED. */
enum { WITH_Q = 1 << 16, WITH_CUBE = 1 << 17, WITH_VOLUME = 1 << 18, WITH_R = 1 << 19 };

/* Divided by q, or for a cube by the distance through the face; the reciprocal of that is in w. */
typedef struct Coordinates {
    VFloat4 at;
    Faces faces;
} Coordinates;

/* As wrap_coordinate, but with no branch. A mirror is left for later. */
typedef struct Wrapping {
    int32_t repeats; /* all bits, or none */
    float low, high;
} Wrapping;

INLINE Wrapping wrapping_of(zs_wrap wrap)
{
    if (wrap == ZS_WRAP_MIRROR)
        return (Wrapping){0, -FLT_MAX, FLT_MAX};
    return wrap == ZS_WRAP_BORDER ? (Wrapping){0, -1, 2}
                                  : (Wrapping){wrap == ZS_WRAP_REPEAT ? -1 : 0, 0, 1};
}

INLINE VFloat wrap_quickly(VFloat value, Wrapping wrapping)
{
    return clamp_float(value - (VFloat)((VInt)floor_float(value) & wrapping.repeats), wrapping.low,
                       wrapping.high);
}

INLINE bool needs_level_of_detail(const zs_sampler *sampler)
{
    return sampler->level_count > 1 || sampler->minify != sampler->magnify;
}

INLINE Coordinates texture_coordinates(const Batch *batch, uint32_t varying, const Fragments *at,
                                       uint32_t known)
{
    Coordinates found = {.at = interpolate(batch, varying, at, known)};
    if (known & WITH_CUBE) {
        found.faces = choose_faces(found.at);
        found.at = turn_to_faces(found.faces, found.at);
    }
    if (known & (WITH_Q | WITH_CUBE)) {
        found.at.w = 1.0F / found.at.w;
        found.at = scale3(found.at, found.at.w);
    }
    return found;
}

/* What choosing needs of a unit, where no loop can change it. */
typedef struct LevelRule {
    uint32_t varying;
    float sizes[3]; /* of the first level, in texels */
    float bias, last_level;
    float lowest, highest; /* of the level of detail */
    float unmagnified;     /* a fast path: below this squared step, a lane is surely magnified */
    int32_t rounding, kept_bits;                  /* make a place a whole level, or leave it */
    uint32_t minified_nearest, magnified_nearest; /* all lanes, or none */
    int32_t never_quick;                          /* -1 without fast paths */
} LevelRule;

INLINE LevelRule level_rule(const Unit *unit, bool fast_paths)
{
    const zs_sampler *sampler = &unit->sampler;
    const TextureLevel first = sampler->texture->levels[0];
    const float share = sampler->texture->shape == ZS_TEXTURE_CUBE ? 0.5F : 1;
    const bool is_whole = sampler->mip == ZS_MIP_NEAREST;
    return (LevelRule){
        unit->varying,
        {(float)first.width * share, (float)first.height * share, (float)first.layers},
        sampler->lod_bias,
        (float)(sampler->level_count - 1),
        sampler->lod_clamp ? sampler->lod_min : -INFINITY,
        sampler->lod_clamp ? sampler->lod_max : INFINITY,
        fast_paths && sampler->lod_bias <= 0 && !sampler->lod_clamp ? 1 : -1,
        is_whole ? TEXEL_ONE / 2 - 1 : 0,
        is_whole ? -TEXEL_ONE : -1,
        sampler->minify == ZS_FILTER_NEAREST ? ALL_LANES : 0,
        sampler->magnify == ZS_FILTER_NEAREST ? ALL_LANES : 0,
        fast_paths ? 0 : -1};
}

/* The squared length in texels of a pixel's step, whose change in the coordinates is `change`. */
INLINE VFloat squared_step(const LevelRule *rule, Coordinates coordinates, VFloat4 change,
                           uint32_t known)
{
    if (known & WITH_CUBE)
        change = turn_to_faces(coordinates.faces, change);
    if (known & (WITH_Q | WITH_CUBE))
        change = scale3(subtract3(change, scale3(coordinates.at, change.w)), coordinates.at.w);
    const VFloat across = change.x * rule->sizes[0];
    const VFloat up = change.y * rule->sizes[1];
    const VFloat deep = change.z * rule->sizes[2];
    return known & WITH_VOLUME ? across * across + up * up + deep * deep
                               : across * across + up * up;
}

INLINE MipChoice magnified(const LevelRule *rule)
{
    return (MipChoice){splat_int(0), rule->never_quick, (uint16_t)rule->magnified_nearest, false};
}

/* From exact derivatives, so it needs no neighbouring pixel. */
INLINE MipChoice choose_levels(const Batch *batch, const LevelRule *rule, const Fragments *at,
                               uint32_t known)
{
    const Coordinates coordinates = texture_coordinates(batch, rule->varying, at, known);
    const VFloat4 right = derivative(batch, rule->varying, at, false, known);
    const VFloat4 up = derivative(batch, rule->varying, at, true, known);
    const VFloat longest = max_float(squared_step(rule, coordinates, right, known),
                                     squared_step(rule, coordinates, up, known));
    if (bits_of_mask(less_float(longest, splat_float(rule->unmagnified))) == ALL_LANES)
        return magnified(rule);
    const VFloat lod =
        clamp_float(log2_float(longest) * 0.5F + rule->bias, rule->lowest, rule->highest);
    const uint32_t minified = bits_of_mask(less_float(splat_float(0), lod));
    const VInt place =
        (round_to_int(clamp_float(lod, 0, rule->last_level) * (float)TEXEL_ONE) + rule->rounding) &
        rule->kept_bits;
    const VInt level = place >> TEXEL_FRACTION_BITS;
    return (MipChoice){
        place, level[0] | rule->never_quick | -(int32_t)!is_uniform(level),
        (uint16_t)((minified & rule->minified_nearest) | (~minified & rule->magnified_nearest)),
        bits_of_mask(less_int(splat_int(0), place & (TEXEL_ONE - 1))) != 0};
}

INLINE void store_choice(Spot *spot, MipChoice choice)
{
    spot->choice.place = choice.place;
    spot->choice.level = choice.level;
    spot->choice.nearest = choice.nearest;
    spot->choice.between = choice.between;
}

/* Returns whether any spot is between levels. */
INLINE bool choose_for_spots(const Batch *restrict batch, const Unit *restrict unit,
                             const Fragments *restrict located, uint32_t count, uint32_t known,
                             Spot *restrict spots)
{
    const LevelRule rule = level_rule(unit, batch->state->fast_paths);
    const bool has_levels = needs_level_of_detail(&unit->sampler);
    bool between = false;
    for (uint32_t i = 0; !has_levels && i < count; i++)
        store_choice(&spots[i], magnified(&rule));
    for (size_t i = 0; has_levels && i < count;) {
        const size_t slot = located[i].slot;
        const bool is_steady =
            !(known & (FEATURE_PACKED | WITH_Q | WITH_CUBE)) && is_affine(batch, slot);
        do {
            const Fragments at = in_run(&located[i], slot);
            const MipChoice choice = choose_levels(batch, &rule, &at, known);
            between |= choice.between;
            store_choice(&spots[i], choice);
            while (is_steady && continues_run(located, i + 1, count, slot, known))
                store_choice(&spots[++i], choice);
        } while (continues_run(located, ++i, count, slot, known));
    }
    return between;
}

INLINE void place_spot(Coordinates coordinates, const Wrapping wrappings[2], uint32_t known,
                       Spot *spot)
{
    const VFloat4 at = coordinates.at;
    spot->s = known & WITH_CUBE ? clamp_float(at.x * 0.5F + 0.5F, 0, 1)
                                : wrap_quickly(at.x, wrappings[0]);
    spot->t = known & WITH_CUBE ? clamp_float(at.y * 0.5F + 0.5F, 0, 1)
                                : wrap_quickly(at.y, wrappings[1]);
    if (known & WITH_CUBE)
        spot->layer = face_numbers(coordinates.faces);
}

/* Fills in `depths` only WITH_R, with the third coordinate, or WITH_CUBE, with the fourth. Returns
 * whether any spot is between levels. */
INLINE bool find_spots(const Batch *restrict batch, const Unit *restrict unit,
                       const Fragments *restrict located, uint32_t count, uint32_t known,
                       Spot *restrict spots, VFloat *restrict depths)
{
    const Wrapping wrappings[2] = {wrapping_of(unit->sampler.wrap_s),
                                   wrapping_of(unit->sampler.wrap_t)};
    for (size_t i = 0; i < count;) {
        const size_t slot = located[i].slot;
        do {
            const Fragments at = in_run(&located[i], slot);
            const Coordinates coordinates = texture_coordinates(batch, unit->varying, &at, known);
            place_spot(coordinates, wrappings, known, &spots[i]);
            if (known & WITH_CUBE)
                depths[i] = interpolate(batch, unit->varying, &at, known).w;
            else if (known & WITH_R)
                depths[i] = coordinates.at.z;
        } while (continues_run(located, ++i, count, slot, known));
    }
    return choose_for_spots(batch, unit, located, count, known, spots);
}

INLINE bool find_spots_in_form(const Batch *restrict batch, const Unit *restrict unit,
                               const Fragments *restrict located, uint32_t count, uint32_t packed,
                               Spot *restrict spots, VFloat *restrict depths)
{
    const zs_texture *texture = unit->sampler.texture;
    if (texture->shape == ZS_TEXTURE_CUBE)
        return find_spots(batch, unit, located, count, packed | WITH_CUBE, spots, depths);
    if (texture->shape == ZS_TEXTURE_VOLUME)
        return find_spots(batch, unit, located, count,
                          packed | WITH_VOLUME | WITH_R | (unit->has_q ? WITH_Q : 0), spots,
                          depths);
    if (unit->has_q)
        return find_spots(batch, unit, located, count, packed | WITH_Q | WITH_R, spots, depths);
    return find_spots(batch, unit, located, count, packed | (texture->holds_depth ? WITH_R : 0),
                      spots, depths);
}

STAGE bool find_all_spots(const Batch *restrict batch, const Unit *restrict unit,
                          const Fragments *restrict located, uint32_t count, bool packed,
                          Spot *restrict spots, VFloat *restrict depths)
{
    const bool between =
        packed ? find_spots_in_form(batch, unit, located, count, FEATURE_PACKED, spots, depths)
               : find_spots_in_form(batch, unit, located, count, 0, spots, depths);
    for (uint32_t i = 0; unit->sampler.wrap_s == ZS_WRAP_MIRROR && i < count; i++)
        spots[i].s = wrap_coordinate(spots[i].s, ZS_WRAP_MIRROR);
    for (uint32_t i = 0; unit->sampler.wrap_t == ZS_WRAP_MIRROR && i < count; i++)
        spots[i].t = wrap_coordinate(spots[i].t, ZS_WRAP_MIRROR);
    return between;
}

/* RGBA pixels, encoded as the texture is, for at most SHADED_VECTORS vectors. */
static void sample_fragments(const Batch *batch, const Unit *unit, const Fragments *located,
                             uint32_t count, bool packed, VInt *texels)
{
    const zs_sampler *sampler = &unit->sampler;
    Spot spots[SHADED_VECTORS];
    VFloat depths[SHADED_VECTORS];
    const bool between = find_all_spots(batch, unit, located, count, packed, spots, depths);
    if (sampler->texture->holds_depth) {
        sample_depths(batch, sampler, located, spots, depths, count, texels);
    } else if (sampler->texture->shape == ZS_TEXTURE_VOLUME) {
        for (uint32_t i = 0; i < count; i++)
            for (int32_t which = 0; which <= spots[i].choice.between; which++)
                deliver(sample_volume(sampler, &spots[i],
                                      wrap_coordinate(depths[i], sampler->wrap_r), which),
                        &spots[i], which, &texels[i]);
    } else {
        filter_spots(sampler, spots, count, between, batch->state->fast_paths, texels);
    }
}

#endif
