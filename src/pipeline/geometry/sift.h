/* A fast path ahead of route.h. It culls a vector of primitives at a time, and bins directly those
 * that are small and need no clipping, which in a real mesh is nearly all that are left. */
#ifndef ZSPAN_PIPELINE_GEOMETRY_SIFT_H
#define ZSPAN_PIPELINE_GEOMETRY_SIFT_H

#include "route.h"
#include "vertex.h"

/* A survivor is one word: its number in the run, how far it reaches, and the tile of its first
 * corner. */
enum {
    SIFTED_RUN = 1 << 10,
    SURVIVOR_ALONE = SIFTED_RUN, /* it needs the general path */
    SURVIVOR_COLUMN_BIT = 11,    /* it reaches the next column of tiles, */
    SURVIVOR_ROW_BIT = 12,       /* and up to three more rows */
    SURVIVOR_TILE_BIT = 14
};

enum { FEW_SURVIVORS = 6 }; /* one primitive in this many */

/* Appends the survivors of a vector of primitives, the first of which is `number` in the run. */
INLINE uint32_t *list_survivors(uint32_t *next, const Verdicts *verdicts, uint32_t number,
                                uint32_t tile_columns)
{
    const VInt column = verdicts->box.x0 >> TILE_WIDTH_BITS;
    const VInt row = verdicts->box.y0 >> TILE_HEIGHT_BITS;
    const VInt more_columns = (verdicts->box.x1 >> TILE_WIDTH_BITS) - column;
    const VInt more_rows = (verdicts->box.y1 >> TILE_HEIGHT_BITS) - row;
    const VInt tile = dot_pairs((VShort)row, (VShort)splat_int((int32_t)tile_columns)) + column;
    const VMask alone =
        less_int(splat_int(1), more_columns | more_rows >> 1) | mask_of_bits(verdicts->crossing);
    const VUint place = (VUint)more_columns << SURVIVOR_COLUMN_BIT |
                        (VUint)more_rows << SURVIVOR_ROW_BIT | (VUint)tile << SURVIVOR_TILE_BIT;
    const VInt survivors = select_int(alone, splat_int(SURVIVOR_ALONE), (VInt)place) +
                           lane_numbers() + (int32_t)number;
    const uint32_t lanes = verdicts->visible | verdicts->crossing;
    store_int(next, compress_lanes(survivors, lanes));
    return next + __builtin_popcount(lanes);
}

/* Returns the end of the survivors of `count` primitives with these corners. */
INLINE uint32_t *cull_run(FrontEnd *front, const uint32_t *offsets, uint32_t count,
                          uint32_t corner_count, uint32_t *survivors)
{
    const Raster *given = &front->state->raster;
    /* A copy of what matters, which the compiler knows that the loop does not change. */
    const Raster *raster = &(const Raster){.bounds = given->bounds,
                                           .reach = given->reach,
                                           .sample_reach = given->sample_reach,
                                           .clockwise = given->clockwise,
                                           .cull = {given->cull[0], given->cull[1]},
                                           .modes = {given->modes[0], given->modes[0]}};
    const uint32_t tile_columns = front->binner.tile_columns;
    const uint8_t *heap = front->binner.region.heap;
    uint32_t outside = 0;
    for (uint32_t i = 0; i < count; i += LANES, offsets += (size_t)LANES * corner_count) {
        WindowLanes corners[3];
        UNROLLED
        for (uint32_t k = 0; k < 3; k++)
            corners[k] = k < corner_count
                             ? gather_window((QuadSource){heap, offsets + k, corner_count, 1})
                             : corners[corner_count - 1];
        Verdicts verdicts = judge(raster, corners, corner_count == 3, raster->reach, count - i);
        outside += (uint32_t)__builtin_popcount(verdicts.outside);
        if (verdicts.visible && corner_count == 3 && raster->modes[0] == ZS_POLYGON_FILL) {
            const uint32_t missing = miss_every_sample(raster, corners, verdicts.visible);
            verdicts.visible &= ~missing;
            /* The general path passes them on to be scanned, and counts them. */
            front->chunk->drawn += (uint32_t)__builtin_popcount(missing);
        }
        if (verdicts.visible | verdicts.crossing)
            survivors = list_survivors(survivors, &verdicts, i, tile_columns);
    }
    front->chunk->outside += outside;
    return survivors;
}

/* When few primitives survive, as in a small picture, only their vertices are shaded. */
INLINE void shade_survivors(FrontEnd *front, const uint32_t *offsets, const uint32_t *survivors,
                            uint32_t survivor_count, uint32_t count, uint32_t corner_count)
{
    if (!front->unshaded.count || !survivor_count)
        return;
    if (survivor_count > count / FEW_SURVIVORS) {
        shade_all_vertices(front);
        return;
    }
    if (!front->has_marks)
        memset(front->is_shaded, 0, front->unshaded.count);
    front->has_marks = true;
    /* Exact for multiples of the size that are below 2^32. */
    const uint64_t reciprocal = UINT32_MAX / front->state->vertex_bytes + 1;
    uint32_t slots[3 * SIFTED_RUN / FEW_SURVIVORS + LANES];
    uint32_t slot_count = 0;
    for (uint32_t i = 0; i < survivor_count; i++) {
        const uint32_t *corners = offsets + (size_t)(survivors[i] % SIFTED_RUN) * corner_count;
        UNROLLED
        for (uint32_t k = 0; k < corner_count; k++) {
            const uint32_t slot =
                (uint32_t)((corners[k] - front->store.first_offset) * reciprocal >> 32);
            slots[slot_count] = slot;
            slot_count += !front->is_shaded[slot];
            front->is_shaded[slot] = true;
        }
    }
    shade_some_vertices(front, slots, slot_count);
}

/* Whether it reaches a second tile is hard to predict, so there is no branch on that. */
INLINE void bin_survivor(Binner *binner, Cursor *cursors, size_t tile_columns, uint32_t survivor,
                         Quad entry)
{
    const size_t more_columns = survivor >> SURVIVOR_COLUMN_BIT & 1;
    const size_t more_rows = survivor >> SURVIVOR_ROW_BIT & 3;
    Cursor *first = cursors + (survivor >> SURVIVOR_TILE_BIT);
    Cursor *last = first + more_columns + more_rows * tile_columns;
    bin_append_if(more_columns | more_rows, binner, last, entry);
    bin_append_if(true, binner, first, entry);
    if (more_columns + more_rows < 2)
        return;
    for (Cursor *row = first; row != last - more_columns; row += tile_columns) {
        if (more_columns)
            bin_append_if(true, binner, row + 1, entry);
        if (row + tile_columns != last)
            bin_append_if(true, binner, row + tile_columns, entry);
    }
}

/* The run starts at primitive `start` of front->corners, which is the draw's primitive `first`. */
INLINE void sift_run(FrontEnd *front, uint32_t start, uint32_t first, uint32_t count,
                     uint32_t corner_count)
{
    const Draw *draw = front->draw;
    const uint32_t *offsets = front->corners + (size_t)start * corner_count;
    uint32_t survivors[SIFTED_RUN + LANES];
    const uint32_t *const end = cull_run(front, offsets, count, corner_count, survivors);
    const bool filled = corner_count == 3 && front->state->raster.modes[0] == ZS_POLYGON_FILL;
    const uint32_t first_id = (uint32_t)draw->first_id;
    const uint32_t shift = id_shift(draw->primitive);
    Cursor *const cursors = front->binner.bins.cursors;
    const size_t tile_columns = front->binner.tile_columns;
    uint32_t drawn = (uint32_t)(end - survivors);
    shade_survivors(front, offsets, survivors, drawn, count, corner_count);
    for (const uint32_t *survivor = survivors; survivor < end; survivor++) {
        const uint32_t i = *survivor % SIFTED_RUN;
        if (*survivor & SURVIVOR_ALONE) {
            route_alone(front, start + i, first + i);
            drawn--;
            continue;
        }
        QuadOfInts entry;
        memcpy(&entry, offsets + (size_t)i * corner_count, sizeof entry);
        if (corner_count < 3)
            entry = (QuadOfInts){entry[0], entry[corner_count - 1], entry[corner_count - 1], 0};
        if (!filled)
            entry[0] |= shown_parts(draw, first + i);
        entry[3] = first_id + (uint32_t)((uint64_t)(first + i) >> shift);
        bin_survivor(&front->binner, cursors, tile_columns, *survivor, (Quad)entry);
    }
    front->chunk->drawn += drawn;
}

/* Takes the primitives in front->corners, which start at the draw's primitive `first`. */
INLINE void sift_primitives(FrontEnd *front, uint32_t first, uint32_t count, uint32_t corner_count)
{
    const Raster *raster = &front->state->raster;
    front->chunk->in += count;
    if (!front->state->fast_paths || raster->line_stipple || raster->sized_points ||
        raster->modes[0] != raster->modes[1]) {
        shade_all_vertices(front);
        for (uint32_t i = 0; i < count; i++)
            route_alone(front, i, first + i);
        return;
    }
    bin_use(&front->binner, front->state, raster->modes[0]);
    for (uint32_t i = 0; i < count; i += SIFTED_RUN)
        sift_run(front, i, first + i, count - i < SIFTED_RUN ? count - i : SIFTED_RUN,
                 corner_count);
}

#endif
