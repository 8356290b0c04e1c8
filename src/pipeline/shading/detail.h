/* The level of detail: how long a pixel's step is in a texture, and which levels that chooses. */
#ifndef ZSPAN_PIPELINE_SHADING_DETAIL_H
#define ZSPAN_PIPELINE_SHADING_DETAIL_H

#include <math.h>

#include "interpolate.h"
#include "sample.h"

/* What the compiler may know of a unit, beside FEATURE_PACKED. */
enum { WITH_Q = 1 << 16, WITH_CUBE = 1 << 17, WITH_VOLUME = 1 << 18, WITH_R = 1 << 19 };

/* Divided by q, or for a cube by the distance through the face; the reciprocal of that is in w. */
typedef struct Coordinates {
    VFloat4 at;
    Faces faces;
} Coordinates;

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

INLINE bool needs_level_of_detail(const zs_sampler *sampler)
{
    return sampler->level_count > 1 || sampler->minify != sampler->magnify;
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

/* The longer of the two steps, squared. From exact derivatives, so it needs no neighbouring pixel.
 */
INLINE VFloat longest_step(const Batch *batch, const LevelRule *rule, const Fragments *at,
                           uint32_t known)
{
    const Coordinates coordinates = texture_coordinates(batch, rule->varying, at, known);
    const VFloat4 right = derivative(batch, rule->varying, at, false, known);
    const VFloat4 up = derivative(batch, rule->varying, at, true, known);
    return max_float(squared_step(rule, coordinates, right, known),
                     squared_step(rule, coordinates, up, known));
}

INLINE void find_steps(const Batch *restrict batch, const LevelRule *restrict given,
                       const Fragments *restrict located, uint32_t count, uint32_t known,
                       VFloat *restrict steps)
{
    const LevelRule rule = *given;
    for (size_t i = 0; i < count;) {
        const size_t slot = located[i].slot;
        const bool is_steady =
            !(known & (FEATURE_PACKED | WITH_Q | WITH_CUBE)) && is_affine(batch, slot);
        do {
            const Fragments at = in_run(&located[i], slot);
            const VFloat step = steps[i] = longest_step(batch, &rule, &at, known);
            while (is_steady && continues_run(located, i + 1, count, slot, known))
                steps[++i] = step;
        } while (continues_run(located, ++i, count, slot, known));
    }
}

INLINE MipChoice choose_levels(const LevelRule *rule, VFloat longest)
{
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

/* With no steps, there is nothing to choose. Returns whether any spot is between levels. */
STAGE bool choose_for_spots(const LevelRule *restrict given, const VFloat *restrict steps,
                            size_t count, Spot *restrict spots)
{
    const LevelRule rule = *given;
    bool between = false;
    for (size_t i = 0; !steps && i < count; i++)
        store_choice(&spots[i], magnified(&rule));
    for (size_t i = 0; steps && i < count;) {
        const VInt step = (VInt)steps[i];
        const MipChoice choice = choose_levels(&rule, (VFloat)step);
        between |= choice.between;
        do
            store_choice(&spots[i], choice);
        while (++i < count && bits_of_mask(equal_int((VInt)steps[i], step)) == ALL_LANES);
    }
    return between;
}

#endif
