/* Sampling depth: four codes a fragment, compared or not, and then filtered like any texels. */
#ifndef ZSPAN_PIPELINE_SHADING_SHADOW_H
#define ZSPAN_PIPELINE_SHADING_SHADOW_H

#include "filter.h"
#include "sketched.h"

enum { LEAST_SHARING = 3 }; /* lanes in one tile, for it to be worth going through its triangles */

typedef struct DepthReading {
    VInt if_less, if_equal, if_greater; /* the texel, by how the reference compares with the code */
    const zs_sampler *sampler;
    DepthSearch search;
} DepthReading;

/* A vector of fragments in one level. */
typedef struct DepthTaps {
    Taps x, y;
    VInt reference; /* as a code */
} DepthTaps;

/* The codes of the square from texel (x, y). Those that lie past its tile are not to be used. */
INLINE QuadOfInts square_in_tile(const DepthSearch *search, const Plane *plane, uint32_t x,
                                 uint32_t y, int32_t reference)
{
    const TileNote note = *tile_note(plane, x / TILE_WIDTH, y / TILE_HEIGHT);
    if (note.flags & TILE_SKETCHED)
        return sketched_square(search, plane, x, y, reference);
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
static QuadOfInts scattered_codes(const DepthSearch *search, const Plane *plane,
                                  const uint32_t x[2], const uint32_t y[2], int32_t reference)
{
    /* Where the second column, and row, is in the square from the first; or 2 if it is not. */
    const uint32_t right = x[1] - x[0] <= (x[1] % TILE_WIDTH != 0) ? x[1] - x[0] : 2;
    const uint32_t above = y[1] - y[0] <= (y[1] % TILE_HEIGHT != 0) ? y[1] - y[0] : 2;
    QuadOfInts squares[2][2];
    for (uint32_t row = 0; row <= above / 2; row++)
        for (uint32_t column = 0; column <= right / 2; column++)
            squares[row][column] = square_in_tile(search, plane, x[column], y[row], reference);
    return (QuadOfInts){squares[0][0][0], squares[0][right / 2][right % 2],
                        squares[above / 2][0][above % 2 * 2],
                        squares[above / 2][right / 2][above % 2 * 2 + right % 2]};
}

INLINE uint32_t squares_in_a_tile(const DepthTaps *taps)
{
    const Taps *x = &taps->x;
    const Taps *y = &taps->y;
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
STAGE VFloat4 gather_codes(const DepthSearch *search, const zs_texture *texture,
                           const DepthTaps *taps, VInt image, uint32_t lanes)
{
    const uint32_t squares = squares_in_a_tile(taps);
    QuadOfInts codes[LANES];
    UNROLLED
    for (size_t i = 0; i < 4; i++)
        store_int(codes + i * LANES / 4, splat_int(0));
    for (; lanes; lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes);
        const Plane *plane = &texture->images[image[lane]].values;
        const uint32_t x = (uint32_t)taps->x.first[lane];
        const uint32_t y = (uint32_t)taps->y.first[lane];
        codes[lane] = squares >> lane & 1
                          ? square_in_tile(search, plane, x, y, taps->reference[lane])
                          : scattered_codes(search, plane,
                                            (const uint32_t[]){x, (uint32_t)taps->x.second[lane]},
                                            (const uint32_t[]){y, (uint32_t)taps->y.second[lane]},
                                            taps->reference[lane]);
    }
    return gather_quads((QuadSource){codes, COUNTING, 1, sizeof *codes});
}

INLINE VInt note_numbers(const Plane *plane, VInt x, VInt y)
{
    return small_product(y >> TILE_HEIGHT_BITS, splat_int((int32_t)plane->note_stride)) +
           (x >> TILE_WIDTH_BITS);
}

/* Two fast paths, for lanes in one image: most of a shadow map is empty, or has a few large
 * triangles. Fills in their codes, and returns the lanes that are left. */
INLINE uint32_t take_simple_tiles(const DepthSearch *search, const Plane *plane,
                                  const DepthTaps *taps, uint32_t lanes, VFloat4 *codes)
{
    const VInt tiles = note_numbers(plane, taps->x.first, taps->y.first);
    uint32_t numbers[LANES];
    store_int(numbers, tiles);
    const VFloat4 notes = gather_quads((QuadSource){plane->notes, numbers, 1, sizeof(TileNote)});
    *codes = splat_channel(notes.y);
    lanes &= ~bits_of_mask(equal_int((VInt)notes.x, splat_int(TILE_CLEARED)) &
                           equal_int(tiles, note_numbers(plane, taps->x.second, taps->y.second)));
    if (!lanes)
        return 0;
    const int lane = __builtin_ctz(lanes);
    const uint32_t sharing = lanes & squares_in_a_tile(taps) &
                             bits_of_mask(equal_int(tiles, splat_int((int32_t)numbers[lane])));
    VFloat4 found;
    if (__builtin_popcount(sharing) < LEAST_SHARING ||
        !(plane->notes[numbers[lane]].flags & TILE_SKETCHED) ||
        !sketched_squares(search, plane, taps->x.first, taps->y.first, sharing, &found))
        return lanes;
    *codes = select_codes(sharing, found, *codes);
    return lanes & ~sharing;
}

/* A grey texel for each code. */
INLINE VFloat texels_of_codes(const DepthReading *reading, VInt reference, VInt codes)
{
    const DepthRule *rule = &reading->search.rule;
    if (reading->search.compares)
        return (VFloat)select_int(
            less_int(reference ^ INT32_MIN, codes ^ INT32_MIN), reading->if_less,
            select_int(equal_int(reference, codes), reading->if_equal, reading->if_greater));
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

INLINE VFloat4 with_border(const DepthTaps *taps, VFloat border, VFloat4 codes)
{
    const Taps *x = &taps->x;
    const Taps *y = &taps->y;
    return (VFloat4){select_float(y->first_outside | x->first_outside, border, codes.x),
                     select_float(y->first_outside | x->second_outside, border, codes.y),
                     select_float(y->second_outside | x->first_outside, border, codes.z),
                     select_float(y->second_outside | x->second_outside, border, codes.w)};
}

/* One level, for the `live` lanes. `is_plain` tells the compiler that it is the only one, and flat,
 * and clamps. */
INLINE Texels sample_depth(const DepthReading *reading, const Spot *spot, VInt reference,
                           int32_t which, uint32_t live, bool is_plain)
{
    const zs_sampler *sampler = reading->sampler;
    const zs_texture *texture = sampler->texture;
    const zs_wrap wrap_s = is_plain ? ZS_WRAP_CLAMP : sampler->wrap_s;
    const zs_wrap wrap_t = is_plain ? ZS_WRAP_CLAMP : sampler->wrap_t;
    const bool is_cube = !is_plain && texture->shape == ZS_TEXTURE_CUBE;
    const LevelLanes level =
        is_plain ? splat_level(texture->levels[0]) : chosen_lanes(sampler, spot, which);
    const VInt across = place_in_level(spot->s, level.width, wrap_s, spot->choice.nearest);
    const VInt up = place_in_level(spot->t, level.height, wrap_t, spot->choice.nearest);
    const DepthTaps taps = {find_taps(across, level.width, wrap_s),
                            find_taps(up, level.height, wrap_t), reference};
    const int32_t shared_level = is_plain ? 0 : spot->choice.level;
    VFloat4 codes = {0};
    if (shared_level >= 0 && !is_cube)
        live = take_simple_tiles(&reading->search, &texture->images[shared_level + which].values,
                                 &taps, live, &codes);
    if (live) {
        const DepthTaps copy = taps;
        const VInt number = is_plain ? splat_int(0) : chosen_level(sampler, spot, which);
        const VInt image = is_cube ? number * CUBE_FACES + spot->layer : number;
        codes =
            select_codes(live, gather_codes(&reading->search, texture, &copy, image, live), codes);
    }
    if (has_border(wrap_s) || has_border(wrap_t))
        codes = with_border(
            &taps, (VFloat)codes_of_depths(&reading->search.rule, splat_float(sampler->border.r)),
            codes);
    const VFloat first = texels_of_codes(reading, reference, (VInt)codes.x);
    const VInt differ = ((VInt)codes.x ^ (VInt)codes.y) | ((VInt)codes.x ^ (VInt)codes.z) |
                        ((VInt)codes.x ^ (VInt)codes.w);
    if (is_all_zero(differ))
        return spread_texels((VInt)first);
    return filter_square((VFloat4){first, texels_of_codes(reading, reference, (VInt)codes.y),
                                   texels_of_codes(reading, reference, (VInt)codes.z),
                                   texels_of_codes(reading, reference, (VInt)codes.w)},
                         across, up);
}

STAGE VInt sample_any_depth(const DepthReading *reading, const Spot *spot, VInt reference,
                            uint32_t live)
{
    VInt texels = {0};
    for (int32_t which = 0; which <= spot->choice.between; which++)
        deliver(sample_depth(reading, spot, reference, which, live, false), spot, which, &texels);
    return texels;
}

/* The coordinates beyond which every tap is outside a sketch's busy box, or is clamped to such. */
typedef struct BusyRange {
    float low_s, low_t, high_s, high_t;
    uint32_t background;
} BusyRange;

INLINE BusyRange busy_range(const zs_texture *texture)
{
    const Sketch *sketch = texture->images->values.sketch;
    if (!sketch || !sketch->is_live)
        return (BusyRange){-1, -1, 2, 2, 0};
    const float width = (float)texture->levels->width;
    const float height = (float)texture->levels->height;
    const Box box = sketch->busy;
    return (BusyRange){(float)(box.x0 - 1) / width, (float)(box.y0 - 1) / height,
                       (float)(box.x1 + 2) / width, (float)(box.y1 + 2) / height,
                       sketch->background};
}

/* A fast path, for the usual shadow map. */
INLINE void sample_plain_depths(const DepthReading *restrict reading,
                                const Fragments *restrict located, const Spot *restrict spots,
                                const VFloat *restrict depths, uint32_t count,
                                VInt *restrict texels)
{
    const BusyRange range = busy_range(reading->sampler->texture);
    const DepthReading own = *reading; /* which the compiler knows that no call changes */
    VInt references[SHADED_VECTORS];
    uint8_t busy[SHADED_VECTORS];
    size_t busy_count = 0;
    for (size_t i = 0; i < count; i++) {
        references[i] = codes_of_depths(&own.search.rule, depths[i]);
        texels[i] =
            (VInt)texels_of_codes(&own, references[i], splat_int((int32_t)range.background));
        busy[busy_count] = (uint8_t)i;
        busy_count += bits_of_mask(less_float(splat_float(range.low_s), spots[i].s) &
                                   less_float(spots[i].s, splat_float(range.high_s)) &
                                   less_float(splat_float(range.low_t), spots[i].t) &
                                   less_float(spots[i].t, splat_float(range.high_t))) != 0;
    }
    for (const uint8_t *i = busy; i < busy + busy_count; i++)
        texels[*i] = join_texels(sample_depth(reading, &spots[*i], references[*i], 0,
                                              lanes_of_any_sample(located[*i].coverage), true));
}

STAGE void sample_depths(const Batch *restrict batch, const zs_sampler *restrict sampler,
                         const Fragments *restrict located, const Spot *restrict spots,
                         const VFloat *restrict depths, uint32_t count, VInt *restrict texels)
{
    const zs_texture *texture = sampler->texture;
    const uint32_t passes = (uint32_t)sampler->compare - ZS_COMPARE_NEVER;
    const DepthReading reading = {
        splat_int(passes & PASS_LESS ? -1 : 0),
        splat_int(passes & PASS_EQUAL ? -1 : 0),
        splat_int(passes & PASS_GREATER ? -1 : 0),
        sampler,
        {batch->sketches, storage_rule(texture->depth), sampler->compare != ZS_COMPARE_DEFAULT}};
    if (batch->state->fast_paths && sampler->level_count == 1 &&
        texture->shape == ZS_TEXTURE_FLAT && sampler->wrap_s == ZS_WRAP_CLAMP &&
        sampler->wrap_t == ZS_WRAP_CLAMP) {
        sample_plain_depths(&reading, located, spots, depths, count, texels);
        return;
    }
    for (uint32_t i = 0; i < count; i++)
        texels[i] =
            sample_any_depth(&reading, &spots[i], codes_of_depths(&reading.search.rule, depths[i]),
                             lanes_of_any_sample(located[i].coverage));
}

#endif
