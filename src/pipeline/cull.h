/* Between the vertex stage and set-up: reject by outcode, clip what is left across a plane, cull by
 * facing and size, and apply the polygon mode. */
#ifndef ZSPAN_CULL_H
#define ZSPAN_CULL_H

#include "assemble.h"
#include "setup.h"

/* After the rows, the clipper interpolates the weights of corners 1 and 2. */
enum { WEIGHT1 = ROW_DISTANCE + 1, WEIGHT2, CLIP_VALUE_COUNT = WEIGHT2 + 2 };

/* A bit for each lane. */
typedef struct Verdicts {
    uint32_t outside, crossing; /* wholly outside one plane; partly outside some */
    uint32_t visible, back;
} Verdicts;

/* A triangle with the edges that line mode shows, or a line or point. */
typedef struct Piece {
    Survivor survivor;
    uint32_t edges;
    uint32_t flags; /* PRIMITIVE_BACK and PRIMITIVE_RESTART */
} Piece;

INLINE VInt outcodes_of(WindowLanes corner)
{
    return select_int(equal_int(corner.x, splat_int(OUTSIDE_MARK)), corner.y, splat_int(0));
}

INLINE uint32_t nonzero_lanes(VInt value)
{
    return bits_of_mask(equal_int(value, splat_int(0))) ^ ALL_LANES;
}

INLINE Verdicts test_outcodes(WindowLanes corners[3], uint32_t lanes)
{
    const VInt leftmost = min_int(min_int(corners[0].x, corners[1].x), corners[2].x);
    const VMask marked = equal_int(leftmost, splat_int(OUTSIDE_MARK));
    if (!bits_of_mask(marked))
        return (Verdicts){.visible = lanes};
    const VInt a = outcodes_of(corners[0]);
    const VInt b = outcodes_of(corners[1]);
    const VInt c = outcodes_of(corners[2]);
    const uint32_t outside = nonzero_lanes((a & b & c) | ((a | b | c) & NOT_FINITE)) & lanes;
    UNROLLED
    for (int i = 0; i < 3; i++) /* the mark would overflow in what follows */
        corners[i].x = select_int(marked, splat_int(0), corners[i].x);
    return (Verdicts){.outside = outside,
                      .crossing = bits_of_mask(marked) & lanes & ~outside,
                      .visible = lanes & ~bits_of_mask(marked)};
}

/* Most triangles of a fine mesh end here: facing away, or with no sample in their bounds. */
INLINE void test_facing(const Raster *raster, const WindowLanes corners[3], Verdicts *verdicts)
{
    const VFloat area = signed_area(corners[0], corners[1], corners[2]);
    const BoxLanes box = triangle_box(raster, corners[0], corners[1], corners[2]);
    const uint32_t no_sample = empty_boxes(scissored(box, raster->bounds)) |
                               ~bits_of_mask(less_float(splat_float(0), abs_float(area)));
    verdicts->back = bits_of_mask(faces_back(raster, area));
    UNROLLED
    for (int side = 0; side < 2; side++) {
        const uint32_t facing = side ? verdicts->back : ~verdicts->back;
        if (raster->cull[side])
            verdicts->visible &= ~facing;
        else if (raster->modes[side] == ZS_POLYGON_FILL)
            verdicts->visible &= ~(facing & no_sample);
    }
}

/* `slots` has the corners of a whole vector of primitives, of which `count` matter. */
INLINE Verdicts judge(const FrontEnd *front, const uint32_t *slots, uint32_t corner_count,
                      uint32_t count)
{
    WindowLanes corners[3];
    UNROLLED
    for (uint32_t i = 0; i < 3; i++)
        corners[i] = i < corner_count ? gather_corner(front, slots, corner_count, i) : corners[0];
    Verdicts verdicts = test_outcodes(corners, first_lanes(count));
    if (corner_count == 3 && verdicts.visible)
        test_facing(&front->state->raster, corners, &verdicts);
    return verdicts;
}

INLINE void push_survivor(SetupQueue *queue, Survivor survivor, uint32_t flat_slot, uint32_t flags)
{
    queue->survivors[queue->count] = survivor;
    queue->flat_slots[queue->count] = flat_slot;
    queue->flags[queue->count++] = flags;
}

/* As itself, or as the lines or points of its outline. */
INLINE void queue_triangle(FrontEnd *front, Piece piece)
{
    const zs_polygon_mode mode = front->state->raster.modes[(piece.flags & PRIMITIVE_BACK) != 0];
    const uint32_t *corners = piece.survivor.corners;
    prepare_queue(front, mode);
    if (mode == ZS_POLYGON_FILL) {
        push_survivor(&front->queue, piece.survivor, corners[2], 0);
        return;
    }
    /* A polygon's outline starts at its first vertex, which is the last corner of its fan. */
    const uint32_t start = front->draw->primitive == ZS_POLYGON ? 2 : 0;
    for (uint32_t i = start; i < start + 3; i++) {
        if (!(piece.edges >> i % 3 & 1))
            continue;
        const Survivor edge = {{corners[i % 3], corners[(i + 1) % 3], corners[(i + 2) % 3]},
                               piece.survivor.id};
        push_survivor(&front->queue, edge, corners[2], piece.flags);
        piece.flags &= ~(uint32_t)PRIMITIVE_RESTART;
    }
}

INLINE void queue_piece(FrontEnd *front, Piece piece, uint32_t corner_count)
{
    if (corner_count == 3) {
        queue_triangle(front, piece);
        return;
    }
    prepare_queue(front, corner_count == 2 ? ZS_POLYGON_LINE : ZS_POLYGON_POINT);
    push_survivor(&front->queue, piece.survivor, piece.survivor.corners[2], piece.flags);
}

/* Varyings are interpolated once, for the corners that are left at the end. */
static void save_clipped_corner(FrontEnd *front, const uint32_t corners[3],
                                const ClipVertex *vertex, uint32_t slot)
{
    const DrawState *state = front->state;
    const Varyings *varyings = &state->varyings;
    store_save_clip_vertex(&front->store, slot, vertex);
    for (uint32_t i = 0; i < varyings->count + varyings->back_count; i++) {
        Quad *values = store_varying(&front->store, i, 0);
        const Quad first = values[corners[0]];
        if (state->raster.flat && (i < varyings->color_count || i >= varyings->count))
            values[slot] = values[corners[2]];
        else
            values[slot] = first + (values[corners[1]] - first) * (float)vertex->values[WEIGHT1] +
                           (values[corners[2]] - first) * (float)vertex->values[WEIGHT2];
    }
}

/* Returns the first of the polygon's slots. They go through the same divide as any vertex, so a
 * corner that was not moved keeps its bits. */
static uint32_t save_clipped_polygon(FrontEnd *front, const uint32_t corners[3],
                                     const ClipPolygon *polygon)
{
    if (front->next_clipped_slot + polygon->corner_count > CLIPPED_SLOTS) {
        set_up_survivors(front);
        front->next_clipped_slot = 0;
    }
    const uint32_t first = front->store.first_clipped_slot + front->next_clipped_slot;
    front->next_clipped_slot += polygon->corner_count;
    for (uint32_t i = 0; i < polygon->corner_count; i++)
        save_clipped_corner(front, corners, polygon->corners[i].vertex, first + i);
    for (uint32_t i = 0; i < polygon->corner_count; i += LANES)
        project_vertices(front, first + i, splat_int(0));
    return first;
}

/* Returns whether any triangle of the fan is visible. */
static bool queue_fan(FrontEnd *front, Piece whole, const ClipPolygon *polygon, uint32_t first_slot)
{
    const uint32_t triangle_count = polygon->corner_count - 2;
    bool any = false;
    for (uint32_t first = 0; first < triangle_count; first += LANES) {
        uint32_t slots[LANES][3];
        for (uint32_t lane = 0; lane < LANES; lane++) {
            const uint32_t n = first + lane < triangle_count ? first + lane : 0;
            memcpy(slots[lane], (uint32_t[]){first_slot, first_slot + n + 1, first_slot + n + 2},
                   sizeof slots[lane]);
        }
        const Verdicts verdicts = judge(front, (const uint32_t *)slots, 3, triangle_count - first);
        for (uint32_t lanes = verdicts.visible; lanes; lanes &= lanes - 1) {
            const uint32_t lane = (uint32_t)__builtin_ctz(lanes);
            const uint32_t n = first + lane;
            Piece piece = {whole.survivor, 0, any ? 0 : whole.flags};
            memcpy(piece.survivor.corners, slots[lane], sizeof slots[lane]);
            piece.edges = (n == 0 && polygon->corners[0].edge ? 1U : 0) |
                          (polygon->corners[n + 1].edge ? 2U : 0) |
                          (n + 1 == triangle_count && polygon->corners[n + 2].edge ? 4U : 0);
            piece.flags |= verdicts.back >> lane & 1 ? PRIMITIVE_BACK : 0;
            queue_triangle(front, piece);
            any = true;
        }
    }
    return any;
}

static void clip_piece(FrontEnd *front, Piece piece, uint32_t corner_count)
{
    const uint32_t *corners = piece.survivor.corners;
    ClipPolygon polygon;
    clip_begin(&polygon, CLIP_VALUE_COUNT);
    uint32_t planes = 0;
    for (uint32_t i = 0; i < corner_count; i++) {
        ClipVertex *vertex = clip_add_corner(&polygon, piece.edges >> i & 1);
        store_load_clip_vertex(&front->store, front->state, corners[i], vertex);
        vertex->values[WEIGHT1] = i == 1;
        vertex->values[WEIGHT2] = i == 2;
        vertex->values[WEIGHT2 + 1] = 0;
        planes |= outcode_of(front->store.window[corners[i]]);
    }
    for (; planes && polygon.corner_count; planes &= planes - 1)
        clip_to_plane(&polygon, (uint32_t)__builtin_ctz(planes));
    front->chunk->clipped++;
    if (!polygon.corner_count) {
        front->chunk->outside++;
        return;
    }
    const uint32_t slot = save_clipped_polygon(front, corners, &polygon);
    if (corner_count == 3) {
        front->chunk->drawn += queue_fan(front, piece, &polygon, slot);
    } else if (!outcode_of(front->store.window[slot]) &&
               !outcode_of(front->store.window[slot + 1])) {
        piece.survivor = (Survivor){{slot, slot + 1, slot + 1}, piece.survivor.id};
        queue_piece(front, piece, 2);
        front->chunk->drawn++;
    }
}

/* Takes the lanes in order, whatever each needs. */
INLINE void queue_in_order(FrontEnd *front, const uint32_t *slots, uint32_t corner_count,
                           uint32_t first, Verdicts verdicts)
{
    const Draw *draw = front->draw;
    for (uint32_t lanes = verdicts.visible | verdicts.crossing; lanes; lanes &= lanes - 1) {
        const uint32_t lane = (uint32_t)__builtin_ctz(lanes);
        const uint32_t *corners = slots + (size_t)lane * corner_count;
        Piece piece = {
            .survivor = {{corners[0], corners[corner_count > 1], corners[corner_count - 1]},
                         primitive_id(draw, first + lane)}};
        if (corner_count == 3)
            piece.edges = shown_edges(draw, first + lane);
        if (front->state->raster.line_stipple && starts_stipple(draw, first + lane))
            piece.flags = PRIMITIVE_RESTART;
        if (verdicts.crossing >> lane & 1) {
            clip_piece(front, piece, corner_count);
        } else {
            piece.flags |= verdicts.back >> lane & 1 ? PRIMITIVE_BACK : 0;
            queue_piece(front, piece, corner_count);
        }
    }
}

/* The usual case: filled triangles, none of which needs clipping. */
INLINE void queue_filled(FrontEnd *front, const uint32_t *slots, uint32_t first, uint32_t lanes)
{
    prepare_queue(front, ZS_POLYGON_FILL);
    const uint32_t first_id = (uint32_t)front->draw->first_id;
    const uint32_t shift = id_shift(front->draw->primitive);
    Survivor *next = &front->queue.survivors[front->queue.count];
    front->queue.count += (uint32_t)__builtin_popcount(lanes);
    for (; lanes; lanes &= lanes - 1, next++) {
        const uint32_t lane = (uint32_t)__builtin_ctz(lanes);
        memcpy(next, slots + (size_t)lane * 3, sizeof *next);
        next->id = (int32_t)(first_id + ((uint64_t)(first + lane) >> shift));
    }
}

/* Takes the primitives in front->corners, which start at the draw's primitive `first`. */
INLINE void cull_primitives(FrontEnd *front, uint32_t first, uint32_t count, uint32_t corner_count)
{
    const zs_polygon_mode *modes = front->state->raster.modes;
    const bool filled =
        corner_count == 3 && modes[0] == ZS_POLYGON_FILL && modes[1] == ZS_POLYGON_FILL;
    uint32_t outside = 0;
    uint32_t drawn = 0;
    for (uint32_t i = 0; i < count; i += LANES) {
        const uint32_t *slots = front->corners + (size_t)i * corner_count;
        const Verdicts verdicts = judge(front, slots, corner_count, count - i);
        outside += (uint32_t)__builtin_popcount(verdicts.outside);
        drawn += (uint32_t)__builtin_popcount(verdicts.visible);
        if (filled && !verdicts.crossing)
            queue_filled(front, slots, first + i, verdicts.visible);
        else
            queue_in_order(front, slots, corner_count, first + i, verdicts);
    }
    front->chunk->in += count;
    front->chunk->outside += outside;
    front->chunk->drawn += drawn;
}

#endif
