/* Sampling depth: four codes a fragment, compared or not, and then filtered like any texels. */
#ifndef ZSPAN_PIPELINE_SHADING_SHADOW_H
#define ZSPAN_PIPELINE_SHADING_SHADOW_H

#include "pipeline/block.h"
#include "sample.h"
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

/* Each is in its own tile and perhaps its own level, so they are fetched lane by lane. */
static VFloat4 gather_codes(const Batch *batch, const zs_texture *texture, const Taps *x,
                            const Taps *y, VInt level, VInt layer, uint32_t lanes)
{
    const DepthRule rule = storage_rule(texture->depth);
    const VMask is_square = equal_int(x->second - x->first, splat_int(1)) &
                            equal_int(y->second - y->first, splat_int(1)) &
                            less_int(splat_int(0), min_int(x->second & (TILE_WIDTH - 1),
                                                           y->second & (TILE_HEIGHT - 1)));
    const uint32_t squares = bits_of_mask(is_square);
    QuadOfInts codes[LANES] = {{0}};
    for (; lanes; lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes);
        const Plane *plane =
            &tiled_image(texture, (uint32_t)level[lane], (uint32_t)layer[lane])->values;
        const uint32_t columns[2] = {(uint32_t)x->first[lane], (uint32_t)x->second[lane]};
        const uint32_t rows[2] = {(uint32_t)y->first[lane], (uint32_t)y->second[lane]};
        codes[lane] = squares >> lane & 1
                          ? square_in_tile(batch->sketches, plane, &rule, columns[0], rows[0])
                          : scattered_codes(batch->sketches, plane, &rule, columns, rows);
    }
    return gather_quads((QuadSource){codes, COUNTING, 1, sizeof *codes});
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
static Texels sample_depth(const Batch *batch, const zs_sampler *sampler, const Spot *spot,
                           VFloat r, VInt number, uint32_t live)
{
    const zs_texture *texture = sampler->texture;
    const DepthRule rule = storage_rule(texture->depth);
    const LevelLanes level =
        sampler->level_count > 1 ? gather_levels(texture, number) : splat_level(texture->levels[0]);
    const VInt across = place_in_level(spot->s, level.width, sampler->wrap_s, spot->nearest);
    const VInt up = place_in_level(spot->t, level.height, sampler->wrap_t, spot->nearest);
    const Taps x = find_taps(across, level.width, sampler->wrap_s);
    const Taps y = find_taps(up, level.height, sampler->wrap_t);
    VFloat4 codes = gather_codes(batch, texture, &x, &y, number, spot->layer, live);
    if (has_border(sampler->wrap_s) || has_border(sampler->wrap_t)) {
        const VFloat border = (VFloat)codes_of_depths(&rule, splat_float(sampler->border.r));
        codes = (VFloat4){select_float(y.first_outside | x.first_outside, border, codes.x),
                          select_float(y.first_outside | x.second_outside, border, codes.y),
                          select_float(y.second_outside | x.first_outside, border, codes.z),
                          select_float(y.second_outside | x.second_outside, border, codes.w)};
    }
    const VInt reference = codes_of_depths(&rule, r);
    return filter_square((VFloat4){texels_of_codes(sampler, &rule, reference, (VInt)codes.x),
                                   texels_of_codes(sampler, &rule, reference, (VInt)codes.y),
                                   texels_of_codes(sampler, &rule, reference, (VInt)codes.z),
                                   texels_of_codes(sampler, &rule, reference, (VInt)codes.w)},
                         across, up);
}

#endif
