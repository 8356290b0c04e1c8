/* The texture stage: finds the texel colour of each fragment in a batch of blocks. */
#ifndef ZSPAN_PIPELINE_SHADING_TEXTURING_H
#define ZSPAN_PIPELINE_SHADING_TEXTURING_H

#include "interpolate.h"
#include "sample.h"
#include "shadow.h"

/* What the compiler may know of a unit, beside FEATURE_PACKED. */
enum { WITH_Q = 1 << 16, WITH_CUBE = 1 << 17, WITH_VOLUME = 1 << 18 };

/* Divided by q, or for a cube by the distance through the face; the reciprocal of that is in w. */
typedef struct Coordinates {
    VFloat4 at;
    Faces faces;
} Coordinates;

/* Two levels, and how much of the second each lane takes. */
typedef struct MipChoice {
    VInt place; /* the level in 1/256 */
    uint32_t nearest;
    bool between;
} MipChoice;

typedef struct MipLookup {
    Lookup levels[2];
    VInt place;
    bool between;
} MipLookup;

INLINE bool needs_level_of_detail(const zs_sampler *sampler)
{
    return sampler->level_count > 1 || sampler->minify != sampler->magnify;
}

INLINE Coordinates texture_coordinates(const Batch *batch, const Unit *unit, const Fragments *at,
                                       uint32_t known)
{
    Coordinates found = {.at = interpolate(batch, unit->varying, at, known)};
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

INLINE Spot find_spot(const zs_sampler *sampler, Coordinates coordinates, uint32_t nearest,
                      uint32_t known)
{
    const VFloat4 at = coordinates.at;
    if (!(known & WITH_CUBE))
        return (Spot){wrap_coordinate(at.x, sampler->wrap_s),
                      wrap_coordinate(at.y, sampler->wrap_t), .nearest = nearest};
    return (Spot){clamp_float(at.x * 0.5F + 0.5F, 0, 1), clamp_float(at.y * 0.5F + 0.5F, 0, 1),
                  face_numbers(coordinates.faces), nearest};
}

/* The squared length in texels of a pixel's step, whose change in the coordinates is `change`. */
INLINE VFloat squared_step(TextureLevel level, Coordinates coordinates, VFloat4 change,
                           uint32_t known)
{
    if (known & WITH_CUBE)
        change = turn_to_faces(coordinates.faces, change);
    if (known & (WITH_Q | WITH_CUBE))
        change = scale3(subtract3(change, scale3(coordinates.at, change.w)), coordinates.at.w);
    const float share = known & WITH_CUBE ? 0.5F : 1;
    const VFloat across = change.x * ((float)level.width * share);
    const VFloat up = change.y * ((float)level.height * share);
    const VFloat deep = change.z * (float)level.layers;
    return known & WITH_VOLUME ? across * across + up * up + deep * deep
                               : across * across + up * up;
}

/* From exact derivatives, so it needs no neighbouring pixel. */
INLINE VFloat level_of_detail(const Batch *batch, const Unit *unit, const Fragments *at,
                              Coordinates coordinates, uint32_t known)
{
    const zs_sampler *sampler = &unit->sampler;
    const TextureLevel first = sampler->texture->levels[0];
    const VFloat4 right = derivative(batch, unit->varying, at, false, known);
    const VFloat4 up = derivative(batch, unit->varying, at, true, known);
    const VFloat longest = max_float(squared_step(first, coordinates, right, known),
                                     squared_step(first, coordinates, up, known));
    const VFloat lod = log2_float(longest) * 0.5F + sampler->lod_bias;
    return sampler->lod_clamp ? clamp_float(lod, sampler->lod_min, sampler->lod_max) : lod;
}

INLINE MipChoice choose_levels(const zs_sampler *sampler, VFloat lod)
{
    const uint32_t minified = bits_of_mask(less_float(splat_float(0), lod));
    VInt place =
        round_to_int(clamp_float(lod, 0, (float)(sampler->level_count - 1)) * (float)TEXEL_ONE);
    if (sampler->mip == ZS_MIP_NEAREST)
        place = (place + (TEXEL_ONE / 2 - 1)) & -TEXEL_ONE;
    return (MipChoice){place,
                       (sampler->minify == ZS_FILTER_NEAREST ? minified : 0) |
                           (sampler->magnify == ZS_FILTER_NEAREST ? minified ^ ALL_LANES : 0),
                       bits_of_mask(less_int(splat_int(0), place & (TEXEL_ONE - 1))) != 0};
}

/* The first of the two levels, or the second. */
INLINE VInt chosen_level(const zs_sampler *sampler, VInt place, int32_t which)
{
    return min_int((place >> TEXEL_FRACTION_BITS) + which,
                   splat_int((int32_t)sampler->level_count - 1));
}

/* A fast path: without perspective, the level of detail is the same all over a primitive. */
INLINE bool keeps_its_level(const Batch *batch, const Fragments *at, uint32_t known)
{
    const Slopes *q = &batch->primitives.q;
    return !(known & (FEATURE_PACKED | WITH_Q | WITH_CUBE)) && at->slot == at[-1].slot &&
           q->dx[at->slot] == 0 && q->dy[at->slot] == 0 && batch->state->fast_paths;
}

INLINE void sample_mipmapped(const Batch *batch, const Unit *unit, const Fragments *located,
                             uint32_t count, uint32_t known, VInt *restrict texels)
{
    const zs_sampler sampler = unit->sampler;
    Spot spots[SHADED_VECTORS];
    MipLookup lookups[SHADED_VECTORS];
    MipChoice choice = {0};
    for (uint32_t i = 0; i < count; i++) {
        const Coordinates coordinates = texture_coordinates(batch, unit, &located[i], known);
        if (i == 0 || !keeps_its_level(batch, &located[i], known))
            choice = choose_levels(&sampler,
                                   level_of_detail(batch, unit, &located[i], coordinates, known));
        spots[i] = find_spot(&sampler, coordinates, choice.nearest, known);
        lookups[i].place = choice.place;
        lookups[i].between = choice.between;
    }
    for (uint32_t i = 0; i < count; i++) {
        const bool one_level = is_uniform(lookups[i].place >> TEXEL_FRACTION_BITS);
        for (int32_t which = 0; which <= lookups[i].between; which++) {
            const VInt number = chosen_level(&sampler, lookups[i].place, which);
            const LevelLanes level = one_level ? splat_level(sampler.texture->levels[number[0]])
                                               : gather_levels(sampler.texture, number);
            plan_in_level(&sampler, spots[i], number, level, known & WITH_CUBE,
                          batch->state->fast_paths, &lookups[i].levels[which]);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        Texels mixed = sample_lookup(&unit->sampler, &lookups[i].levels[0]);
        if (lookups[i].between)
            mixed = mix_texels(mixed, sample_lookup(&unit->sampler, &lookups[i].levels[1]),
                               weight_at(lookups[i].place));
        texels[i] = join_texels(mixed);
    }
}

INLINE void sample_first_level(const Batch *batch, const Unit *unit, const Fragments *located,
                               uint32_t count, uint32_t known, VInt *restrict texels)
{
    const zs_sampler sampler = unit->sampler;
    const bool fast_paths = batch->state->fast_paths;
    const uint32_t nearest = sampler.magnify == ZS_FILTER_NEAREST ? ALL_LANES : 0;
    const LevelLanes level = splat_level(sampler.texture->levels[0]);
    Coordinates coordinates[SHADED_VECTORS];
    for (uint32_t i = 0; i < count; i++) {
        const Coordinates found = texture_coordinates(batch, unit, &located[i], known);
        coordinates[i].at.x = found.at.x;
        coordinates[i].at.y = found.at.y;
        if (known & WITH_CUBE)
            coordinates[i].faces = found.faces;
    }
    Lookup lookups[SHADED_VECTORS];
    for (uint32_t i = 0; i < count; i++)
        plan_in_level(&sampler, find_spot(&sampler, coordinates[i], nearest, known), splat_int(0),
                      level, known & WITH_CUBE, fast_paths, &lookups[i]);
    for (uint32_t i = 0; i < count; i++) {
        if (nearest && lookups[i].kind != LOOKUP_IRREGULAR)
            texels[i] = (VInt)gather_texels(sampler.texture, lookups[i].lower).x;
        else
            texels[i] = join_texels(sample_lookup(&unit->sampler, &lookups[i]));
    }
}

INLINE void sample_colors(const Batch *batch, const Unit *unit, const Fragments *located,
                          uint32_t count, uint32_t known, VInt *texels)
{
    if (needs_level_of_detail(&unit->sampler))
        sample_mipmapped(batch, unit, located, count, known, texels);
    else
        sample_first_level(batch, unit, located, count, known, texels);
}

/* Volumes and depth, which take three coordinates. */
static VInt sample_deep(const Batch *batch, const Unit *unit, const Fragments *at, uint32_t known)
{
    const zs_sampler *sampler = &unit->sampler;
    const Coordinates coordinates = texture_coordinates(batch, unit, at, known);
    const MipChoice choice =
        choose_levels(sampler, needs_level_of_detail(sampler)
                                   ? level_of_detail(batch, unit, at, coordinates, known)
                                   : splat_float(0));
    const Spot spot = find_spot(sampler, coordinates, choice.nearest, known);
    const VFloat reference =
        known & WITH_CUBE ? interpolate(batch, unit->varying, at, known).w : coordinates.at.z;
    Texels levels[2];
    for (int32_t which = 0; which <= choice.between; which++) {
        const VInt number = chosen_level(sampler, choice.place, which);
        levels[which] =
            known & WITH_VOLUME
                ? sample_volume(sampler, &spot, wrap_coordinate(coordinates.at.z, sampler->wrap_r),
                                number)
                : sample_depth(batch, sampler, &spot, reference, number, at->live);
    }
    return join_texels(choice.between ? mix_texels(levels[0], levels[1], weight_at(choice.place))
                                      : levels[0]);
}

INLINE void sample_unit(const Batch *batch, const Unit *unit, const Fragments *located,
                        uint32_t count, uint32_t packed, VInt *texels)
{
    const zs_texture *texture = unit->sampler.texture;
    const uint32_t shape = texture->shape == ZS_TEXTURE_CUBE     ? WITH_CUBE
                           : texture->shape == ZS_TEXTURE_VOLUME ? WITH_VOLUME
                                                                 : 0;
    if (texture->holds_depth || shape == WITH_VOLUME)
        for (uint32_t i = 0; i < count; i++)
            texels[i] =
                sample_deep(batch, unit, &located[i], packed | shape | (unit->has_q ? WITH_Q : 0));
    else if (shape == WITH_CUBE)
        sample_colors(batch, unit, located, count, packed | WITH_CUBE, texels);
    else if (unit->has_q)
        sample_colors(batch, unit, located, count, packed | WITH_Q, texels);
    else
        sample_colors(batch, unit, located, count, packed, texels);
}

/* RGBA pixels, encoded as the texture is, for at most SHADED_VECTORS vectors. */
static void sample_fragments(const Batch *batch, const Unit *unit, const Fragments *located,
                             uint32_t count, bool packed, VInt *texels)
{
    if (packed)
        sample_unit(batch, unit, located, count, FEATURE_PACKED, texels);
    else
        sample_unit(batch, unit, located, count, 0, texels);
}

#endif
