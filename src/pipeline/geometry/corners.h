/* Chooses which vertices a chunk transforms, and turns its corners into their offsets. */
#ifndef ZSPAN_PIPELINE_GEOMETRY_CORNERS_H
#define ZSPAN_PIPELINE_GEOMETRY_CORNERS_H

#include "vertex.h"

/* The vertices of each primitive in turn: in front->corners, or where the draw has them. */
typedef struct Corners {
    const uint32_t *vertices;
    uint32_t count;
} Corners;

/* Fills front->corners with the offset in the heap of each slot, counted from `first`. */
static void point_to_vertices(FrontEnd *front, uint32_t first, Corners slots)
{
    const uint32_t bytes = front->state->vertex_bytes;
    const uint32_t base = front->store.first_offset - first * bytes;
    size_t i = 0;
    IN_FOURS
    for (; i < (size_t)(slots.count / LANES) * LANES; i += LANES)
        store_int(front->corners + i, (VInt)((VUint)load_int(slots.vertices + i) * bytes + base));
    for (; i < slots.count; i++)
        front->corners[i] = slots.vertices[i] * bytes + base;
}

/* Gives each distinct vertex a slot. A collision in the cache only costs a second transform. */
static bool store_scattered_vertices(FrontEnd *front, VertexRange range, Corners corners)
{
    const uint32_t golden_ratio = 0x9e3779b1;
    memset(front->vertex_cache, 0, sizeof front->vertex_cache);
    front->slot_vertices[0] = corners.vertices[0];
    uint32_t count = 1;
    for (uint32_t i = 0; i < corners.count; i++) {
        const uint32_t vertex = corners.vertices[i];
        uint16_t *cached = &front->vertex_cache[vertex * golden_ratio >> (32 - VERTEX_CACHE_BITS)];
        front->slot_vertices[count] = vertex;
        const uint32_t is_new = front->slot_vertices[*cached] != vertex;
        *cached = (uint16_t)(*cached + is_new * (count - *cached));
        front->corners[i] = *cached;
        count += is_new;
    }
    if (!fill_store(front, (VertexSet){front->slot_vertices, range, .count = count}))
        return false;
    point_to_vertices(front, 0, (Corners){front->corners, corners.count});
    return true;
}

INLINE uint64_t range_size(VertexRange range)
{
    return range.first <= range.last ? (uint64_t)range.last - range.first + 1 : UINT64_MAX;
}

/* The whole mesh must leave room in the region for the bins, or every chunk would end a pass. */
static bool is_worth_keeping(const FrontEnd *front, VertexRange range, uint32_t corner_count)
{
    const Draw *draw = front->draw;
    const Region *region = &front->binner.region;
    const uint64_t whole = range_size(draw->range);
    return draw->indices && range_size(range) > corner_count / 2 && whole <= MAX_STORED_VERTICES &&
           whole <= draw->element_count &&
           whole * front->state->vertex_bytes <= (uint64_t)(region->end - region->next) / 3 * 2;
}

/* A part of a grid uses two short runs of vertices that are far apart. Looks for a gap around the
 * middle of the range, and if there is one closes it in the corners, which it moves to
 * front->corners. */
static VertexSet leave_out_gap(FrontEnd *front, VertexRange range, Corners *corners)
{
    const uint32_t corner_count = corners->count;
    corners->vertices = memmove(front->corners, corners->vertices, corner_count * sizeof(uint32_t));
    VertexSet set = {NULL, range, .count = (uint32_t)range_size(range)};
    const VInt middle = splat_int((int32_t)set.count / 2);
    VInt below = splat_int(0);
    VInt above = splat_int((int32_t)set.count - 1);
    store_int(front->corners + corner_count, splat_int((int32_t)range.first));
    for (uint32_t i = 0; i < corner_count; i += LANES) {
        const VInt slots = (VInt)((VUint)load_int(front->corners + i) - range.first);
        const VMask is_below = less_int(slots, middle);
        below = max_int(below, masked_int(is_below, slots));
        above = min_int(above, select_int(is_below, above, slots));
    }
    const uint32_t slot_after_gap = (uint32_t)greatest_lane(below) / LANES * LANES + LANES;
    if ((uint32_t)least_lane(above) < slot_after_gap + LANES)
        return set;
    set.slot_after_gap = slot_after_gap;
    set.gap = (uint32_t)least_lane(above) - slot_after_gap;
    set.count -= set.gap;
    for (uint32_t i = 0; i < corner_count; i += LANES) {
        const VUint vertices = (VUint)load_int(front->corners + i);
        const VMask is_below = less_int((VInt)(vertices - range.first), middle);
        store_int(front->corners + i,
                  select_int(is_below, (VInt)vertices, (VInt)(vertices - set.gap)));
    }
    return set;
}

/* Transforms the corners, which lie in `range`, and leaves their offsets in front->corners.
 * A well-ordered mesh uses most of its range. One whose triangles jump about is kept whole if it is
 * small, and otherwise picked out vertex by vertex. Fails as fill_store does. */
static bool store_vertices(FrontEnd *front, VertexRange range, Corners corners)
{
    const uint32_t corner_count = corners.count;
    const Draw *draw = front->draw;
    if (front->stored_draw == draw->serial) {
        range = draw->range;
    } else {
        const bool keep = is_worth_keeping(front, range, corner_count);
        if (keep)
            range = draw->range;
        else if (range_size(range) > 2 * (uint64_t)corner_count)
            return store_scattered_vertices(front, range, corners);
        const bool may_have_gap = !keep && draw->indices && range_size(range) > corner_count / 3;
        if (!fill_store(front, may_have_gap ? leave_out_gap(front, range, &corners)
                                            : (VertexSet){NULL, range,
                                                          .count = (uint32_t)range_size(range)}))
            return false;
        front->stored_draw = keep ? draw->serial : 0;
    }
    point_to_vertices(front, range.first, corners);
    return true;
}

#endif
