/* The texture stage: finds the texel colour of each fragment in a batch of blocks. */
#ifndef ZSPAN_PIPELINE_SHADING_TEXTURING_H
#define ZSPAN_PIPELINE_SHADING_TEXTURING_H

#include "detail.h"
#include "filter.h"
#include "shadow.h"

/* Some vectors of fragments in one texture. */
typedef struct Spots {
    Spot list[SHADED_VECTORS];
    VFloat steps[SHADED_VECTORS]; /* only if the level of detail is needed */
    /* Only WITH_R, the third coordinate; or WITH_CUBE, the fourth. */
    VFloat depths[SHADED_VECTORS];
} Spots;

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

INLINE void find_spots(const Batch *restrict batch, const Unit *restrict unit,
                       const LevelRule *restrict rule, const Fragments *restrict located,
                       uint32_t count, uint32_t known, Spots *restrict spots)
{
    const Wrapping wrappings[2] = {wrapping_of(unit->sampler.wrap_s),
                                   wrapping_of(unit->sampler.wrap_t)};
    for (size_t i = 0; i < count;) {
        const size_t slot = located[i].slot;
        do {
            const Fragments at = in_run(&located[i], slot);
            const Coordinates coordinates = texture_coordinates(batch, unit->varying, &at, known);
            place_spot(coordinates, wrappings, known, &spots->list[i]);
            if (known & WITH_CUBE)
                spots->depths[i] = interpolate(batch, unit->varying, &at, known).w;
            else if (known & WITH_R)
                spots->depths[i] = coordinates.at.z;
        } while (continues_run(located, ++i, count, slot, known));
    }
    if (needs_level_of_detail(&unit->sampler))
        find_steps(batch, rule, located, count, known, spots->steps);
}

INLINE void find_spots_in_form(const Batch *restrict batch, const Unit *restrict unit,
                               const LevelRule *restrict rule, const Fragments *restrict located,
                               uint32_t count, uint32_t packed, Spots *restrict spots)
{
    const zs_texture *texture = unit->sampler.texture;
    if (texture->shape == ZS_TEXTURE_CUBE)
        find_spots(batch, unit, rule, located, count, packed | WITH_CUBE, spots);
    else if (texture->shape == ZS_TEXTURE_VOLUME)
        find_spots(batch, unit, rule, located, count,
                   packed | WITH_VOLUME | WITH_R | (unit->has_q ? WITH_Q : 0), spots);
    else if (unit->has_q)
        find_spots(batch, unit, rule, located, count, packed | WITH_Q | WITH_R, spots);
    else
        find_spots(batch, unit, rule, located, count, packed | (texture->holds_depth ? WITH_R : 0),
                   spots);
}

STAGE void find_all_spots(const Batch *restrict batch, const Unit *restrict unit,
                          const LevelRule *restrict rule, const Fragments *restrict located,
                          uint32_t count, bool packed, Spots *restrict spots)
{
    if (packed)
        find_spots_in_form(batch, unit, rule, located, count, FEATURE_PACKED, spots);
    else
        find_spots_in_form(batch, unit, rule, located, count, 0, spots);
    for (uint32_t i = 0; unit->sampler.wrap_s == ZS_WRAP_MIRROR && i < count; i++)
        spots->list[i].s = wrap_coordinate(spots->list[i].s, ZS_WRAP_MIRROR);
    for (uint32_t i = 0; unit->sampler.wrap_t == ZS_WRAP_MIRROR && i < count; i++)
        spots->list[i].t = wrap_coordinate(spots->list[i].t, ZS_WRAP_MIRROR);
}

/* 2 to the power of the last level that a squared step can reach, with no bias: the exponent is
 * halved, and 1 added. A step of `longest` or more reaches the last level of all, as a NaN may. */
INLINE VFloat coarseness(VFloat step, float longest)
{
    const VUint bits = (VUint)max_float(min_float(step, splat_float(longest)), splat_float(0.25F));
    return (VFloat)((bits + (129U << 23)) >> 1 & 0x7f800000);
}

/* A fast path: gives each vector that is well inside a patch its colour. The other spots move to
 * the front, and `others` says which they were. Returns how many they are. */
STAGE uint32_t take_patches(const Patches *restrict patches, const zs_sampler *restrict sampler,
                            Spots *restrict spots, size_t count, VInt *restrict texels,
                            uint8_t *restrict others)
{
    const bool has_steps = needs_level_of_detail(sampler);
    const float coarsest = (float)(1 << (sampler->level_count - 1));
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const VFloat s = spots->list[i].s;
        const VFloat t = spots->list[i].t;
        const VFloat step = has_steps ? spots->steps[i] : splat_float(0);
        const VFloat scale = coarseness(step, coarsest * coarsest / 4);
        const VFloat across = scale * patches->margin_s;
        const VFloat up = scale * patches->margin_t;
        const size_t column = (size_t)(int32_t)(s[0] * PATCH_CELLS) % PATCH_CELLS;
        const size_t row = (size_t)(int32_t)(t[0] * PATCH_CELLS) % PATCH_CELLS;
        const Patch *patch = &patches->list[patches->cells[row * PATCH_CELLS + column]];
        const VFloat inside_s = min_float(s - patch->low_s, patch->high_s - s);
        const VFloat inside_t = min_float(t - patch->low_t, patch->high_t - t);
        texels[i] = splat_int((int32_t)patch->color);
        spots->list[kept].s = s;
        spots->list[kept].t = t;
        spots->steps[kept] = step;
        others[kept] = (uint8_t)i;
        kept += sign_bits((VInt)(inside_s - across) | (VInt)(inside_t - up)) != 0;
    }
    return (uint32_t)kept;
}

INLINE const Patches *usable_patches(const DrawState *state, const zs_sampler *sampler,
                                     uint32_t count)
{
    const bool filters =
        sampler->minify != ZS_FILTER_NEAREST || sampler->magnify != ZS_FILTER_NEAREST;
    return sampler->texture->patches && state->fast_paths && filters && sampler->lod_bias <= 0 &&
                   !sampler->lod_clamp
               ? patches_for(sampler->texture, count * LANES)
               : NULL;
}

/* RGBA pixels, encoded as the texture is, for at most SHADED_VECTORS vectors. */
static void sample_fragments(const Batch *batch, const Unit *unit, const Fragments *located,
                             uint32_t count, bool packed, VInt *texels)
{
    const zs_sampler *sampler = &unit->sampler;
    const bool fast_paths = batch->state->fast_paths;
    const LevelRule rule = level_rule(unit, fast_paths);
    const Patches *patches = usable_patches(batch->state, sampler, count);
    Spots spots;
    uint8_t others[SHADED_VECTORS];
    find_all_spots(batch, unit, &rule, located, count, packed, &spots);
    if (patches)
        count = take_patches(patches, sampler, &spots, count, texels, others);
    const bool between = choose_for_spots(
        &rule, needs_level_of_detail(sampler) ? spots.steps : NULL, count, spots.list);
    if (sampler->texture->holds_depth) {
        sample_depths(batch, sampler, located, spots.list, spots.depths, count, texels);
    } else if (sampler->texture->shape == ZS_TEXTURE_VOLUME) {
        for (uint32_t i = 0; i < count; i++)
            for (int32_t which = 0; which <= spots.list[i].choice.between; which++)
                deliver(sample_volume(sampler, &spots.list[i],
                                      wrap_coordinate(spots.depths[i], sampler->wrap_r), which),
                        &spots.list[i], which, &texels[i]);
    } else if (patches) {
        VInt filtered[SHADED_VECTORS];
        filter_spots(sampler, spots.list, count, between, fast_paths, filtered);
        for (uint32_t i = 0; i < count; i++)
            texels[others[i]] = filtered[i];
    } else {
        filter_spots(sampler, spots.list, count, between, fast_paths, texels);
    }
}

#endif
