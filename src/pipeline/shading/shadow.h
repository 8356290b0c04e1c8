/* Sampling depth: four codes a fragment, compared or not, and then filtered like any texels. */
#ifndef ZSPAN_PIPELINE_SHADING_SHADOW_H
#define ZSPAN_PIPELINE_SHADING_SHADOW_H

#include "filter.h"
#include "sketched.h"

/* The codes of the square from texel (x, y). Those that lie past its tile are not to be used. */
INLINE QuadOfInts square_in_tile(SketchCache *cache, const Plane *plane, const DepthRule *rule,
                                 uint32_t x, uint32_t y)
{
    const TileNote note = *tile_note(plane, x / TILE_WIDTH, y / TILE_HEIGHT);
    if (note.flags & TILE_SKETCHED)
        return sketched_square(cache, plane, rule, x, y);
    if (note.flags & TILE_CLEARED)
        return (QuadOfInts){0} + note.clear_value;
    const uint32_t *values = tile_values(plane, x / TILE_WIDTH, y / TILE_HEIGHT);
    const uint32_t *left = values + offset_in_tile(x % TILE_WIDTH, 0);
    const uint32_t *right = values + offset_in_tile((x + 1) % TILE_WIDTH, 0);
    const uint32_t lower = y % TILE_HEIGHT * STRIP_WIDTH;
    const uint32_t upper = (y + 1) % TILE_HEIGHT * STRIP_WIDTH;
    return (QuadOfInts){left[lower], right[lower], left[upper], right[upper]};
}

/* For four texels that are no square within one tile. */
static QuadOfInts scattered_codes(SketchCache *cache, const Plane *plane, const DepthRule *rule,
                                  const uint32_t x[2], const uint32_t y[2])
{
    QuadOfInts codes = {0};
    for (int tap = 0; tap < 4; tap++) {
        if (tap % 2 && x[0] == x[1])
            codes[tap] = codes[tap - 1];
        else if (tap / 2 && y[0] == y[1])
            codes[tap] = codes[tap - 2];
        else
            codes[tap] = square_in_tile(cache, plane, rule, x[tap % 2], y[tap / 2])[0];
    }
    return codes;
}

INLINE uint32_t squares_in_a_tile(const Taps *x, const Taps *y)
{
    return bits_of_mask(equal_int(x->second - x->first, splat_int(1)) &
                        equal_int(y->second - y->first, splat_int(1)) &
                        less_int(splat_int(0), min_int(x->second & (TILE_WIDTH - 1),
                                                       y->second & (TILE_HEIGHT - 1))));
}

INLINE VFloat4 select_codes(uint32_t lanes, VFloat4 if_set, VFloat4 if_clear)
{
    const VMask mask = mask_of_bits(lanes);
    return (VFloat4){
        select_float(mask, if_set.x, if_clear.x), select_float(mask, if_set.y, if_clear.y),
        select_float(mask, if_set.z, if_clear.z), select_float(mask, if_set.w, if_clear.w)};
}

/* Each is in its own tile and perhaps its own image, so they are fetched lane by lane. */
STAGE VFloat4 gather_codes(const Batch *batch, const zs_texture *texture, const DepthRule *rule,
                           const Taps *x, const Taps *y, VInt image, uint32_t lanes)
{
    const uint32_t squares = squares_in_a_tile(x, y);
    QuadOfInts codes[LANES] = {{0}};
    for (; lanes; lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes);
        const Plane *plane = &texture->images[image[lane]].values;
        const uint32_t columns[2] = {(uint32_t)x->first[lane], (uint32_t)x->second[lane]};
        const uint32_t rows[2] = {(uint32_t)y->first[lane], (uint32_t)y->second[lane]};
        codes[lane] = squares >> lane & 1
                          ? square_in_tile(batch->sketches, plane, rule, columns[0], rows[0])
                          : scattered_codes(batch->sketches, plane, rule, columns, rows);
    }
    return gather_quads((QuadSource){codes, COUNTING, 1, sizeof *codes});
}

INLINE VInt note_numbers(const Plane *plane, VInt x, VInt y)
{
    return small_product(y >> TILE_HEIGHT_BITS, splat_int((int32_t)plane->note_stride)) +
           (x >> TILE_WIDTH_BITS);
}

/* Two fast paths, for lanes that share a tile: most of a shadow map is empty, or has a few large
 * triangles. Fills in their codes, and returns the lanes that are left. */
INLINE uint32_t take_shared_tiles(const Batch *batch, const Plane *plane, const DepthRule *rule,
                                  const Taps *x, const Taps *y, uint32_t lanes, VFloat4 *codes)
{
    const VInt tiles = note_numbers(plane, x->first, y->first);
    uint32_t within =
        lanes & bits_of_mask(equal_int(tiles, note_numbers(plane, x->second, y->second)));
    while (within) {
        const int lane = __builtin_ctz(within);
        const TileNote note = plane->notes[tiles[lane]];
        uint32_t sharing = within & bits_of_mask(equal_int(tiles, splat_int(tiles[lane])));
        within &= ~sharing;
        VFloat4 found = splat_channel((VFloat)splat_int((int32_t)note.clear_value));
        if (note.flags & TILE_SKETCHED) {
            sharing &= squares_in_a_tile(x, y);
            if (!(sharing & (sharing - 1)) ||
                !sketched_squares(batch->sketches, plane, rule, x->first, y->first, sharing,
                                  &found))
                continue;
        } else if (!(note.flags & TILE_CLEARED)) {
            continue;
        }
        *codes = select_codes(sharing, found, *codes);
        lanes &= ~sharing;
    }
    return lanes;
}

/* A grey texel for each code. */
INLINE VFloat texels_of_codes(const zs_sampler *sampler, const DepthRule *rule, VInt reference,
                              VInt codes)
{
    if (sampler->compare != ZS_COMPARE_DEFAULT) {
        const uint32_t passes = (uint32_t)sampler->compare - ZS_COMPARE_NEVER;
        const VMask less = less_int(reference ^ INT32_MIN, codes ^ INT32_MIN);
        return (VFloat)select_int(less, splat_int(-(int32_t)(passes & PASS_LESS)),
                                  select_int(equal_int(reference, codes),
                                             splat_int(passes & PASS_EQUAL ? -1 : 0),
                                             splat_int(passes & PASS_GREATER ? -1 : 0)));
    }
    const VInt grey =
        byte_of_unit(rule->is_float ? (VFloat)codes
                                    : float_of_double(double_of_code(codes) / rule->largest_code));
    return (VFloat)pack_bytes(grey, grey, grey, grey);
}

INLINE VInt codes_of_depths(const DepthRule *rule, VFloat depths)
{
    return rule->is_float || rule->largest_code < 0x1p24
               ? quantize_single(rule, depths)
               : quantize_double(rule, double_of_float(depths));
}

/* One level, for the `live` lanes. `r` is what they are compared by. */
INLINE Texels sample_depth(const Batch *batch, const zs_sampler *sampler, const DepthRule *rule,
                           const Spot *spot, VFloat r, int32_t which, uint32_t live)
{
    const zs_texture *texture = sampler->texture;
    const LevelLanes level = chosen_lanes(sampler, spot, which);
    const VInt across = place_in_level(spot->s, level.width, sampler->wrap_s, spot->choice.nearest);
    const VInt up = place_in_level(spot->t, level.height, sampler->wrap_t, spot->choice.nearest);
    const Taps x = find_taps(across, level.width, sampler->wrap_s);
    const Taps y = find_taps(up, level.height, sampler->wrap_t);
    const bool is_cube = texture->shape == ZS_TEXTURE_CUBE;
    VFloat4 codes = {0};
    if (spot->choice.level >= 0 && !is_cube)
        live = take_shared_tiles(batch, &texture->images[spot->choice.level + which].values, rule,
                                 &x, &y, live, &codes);
    if (live) {
        const Taps copies[] = {x, y};
        const VInt number = chosen_level(sampler, spot, which);
        codes =
            select_codes(live,
                         gather_codes(batch, texture, rule, &copies[0], &copies[1],
                                      is_cube ? number * CUBE_FACES + spot->layer : number, live),
                         codes);
    }
    if (has_border(sampler->wrap_s) || has_border(sampler->wrap_t)) {
        const VFloat border = (VFloat)codes_of_depths(rule, splat_float(sampler->border.r));
        codes = (VFloat4){select_float(y.first_outside | x.first_outside, border, codes.x),
                          select_float(y.first_outside | x.second_outside, border, codes.y),
                          select_float(y.second_outside | x.first_outside, border, codes.z),
                          select_float(y.second_outside | x.second_outside, border, codes.w)};
    }
    const VInt reference = codes_of_depths(rule, r);
    const VFloat first = texels_of_codes(sampler, rule, reference, (VInt)codes.x);
    const VInt differ = ((VInt)codes.x ^ (VInt)codes.y) | ((VInt)codes.x ^ (VInt)codes.z) |
                        ((VInt)codes.x ^ (VInt)codes.w);
    if (bits_of_mask(equal_int(differ, splat_int(0))) == ALL_LANES)
        return spread_texels((VInt)first);
    return filter_square((VFloat4){first, texels_of_codes(sampler, rule, reference, (VInt)codes.y),
                                   texels_of_codes(sampler, rule, reference, (VInt)codes.z),
                                   texels_of_codes(sampler, rule, reference, (VInt)codes.w)},
                         across, up);
}

STAGE VInt sample_any_depth(const Batch *batch, const zs_sampler *sampler, const DepthRule *rule,
                            const Spot *spot, VFloat r, uint32_t live)
{
    VInt texels = {0};
    for (int32_t which = 0; which <= spot->choice.between; which++)
        deliver(sample_depth(batch, sampler, rule, spot, r, which, live), spot, which, &texels);
    return texels;
}

/* A fast path: the note of an empty tile that has every tap of every lane, or null. The map has one
 * level, and clamps. */
INLINE const TileNote *find_empty_tile(const zs_texture *texture, const Spot *spot)
{
    const LevelScale *scale = texture->scales;
    const VInt x = (round_to_int(spot->s * scale->across) - TEXEL_ONE / 2) >> TEXEL_FRACTION_BITS;
    const VInt y = (round_to_int(spot->t * scale->up) - TEXEL_ONE / 2) >> TEXEL_FRACTION_BITS;
    const Plane *plane = &texture->images->values;
    const VInt low = note_numbers(plane, max_int(x, splat_int(0)), max_int(y, splat_int(0)));
    const VInt high = note_numbers(plane, min_int(x, splat_int(scale->last_x)) + 1,
                                   min_int(y, splat_int(scale->last_y)) + 1);
    if (sign_bits(splat_int(0) - ((low ^ high) | (low ^ low[0]))))
        return NULL;
    const TileNote *note = &plane->notes[low[0]];
    return note->flags == TILE_CLEARED ? note : NULL;
}

STAGE void sample_depths(const Batch *restrict batch, const zs_sampler *restrict sampler,
                         const Fragments *restrict located, const Spot *restrict spots,
                         const VFloat *restrict depths, uint32_t count, VInt *restrict texels)
{
    const zs_texture *texture = sampler->texture;
    const DepthRule rule = storage_rule(texture->depth);
    const bool is_plain = batch->state->fast_paths && sampler->level_count == 1 &&
                          texture->shape == ZS_TEXTURE_FLAT && sampler->wrap_s == ZS_WRAP_CLAMP &&
                          sampler->wrap_t == ZS_WRAP_CLAMP;
    for (uint32_t i = 0; i < count; i++) {
        const TileNote *empty = is_plain ? find_empty_tile(texture, &spots[i]) : NULL;
        texels[i] = empty ? (VInt)texels_of_codes(sampler, &rule, codes_of_depths(&rule, depths[i]),
                                                  splat_int((int32_t)empty->clear_value))
                          : sample_any_depth(batch, sampler, &rule, &spots[i], depths[i],
                                             lanes_of_any_sample(located[i].coverage));
    }
}

#endif
