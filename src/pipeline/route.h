/* Sends each primitive where culling says it must go: nowhere, to the clipper, or to the bins. */
#ifndef ZSPAN_ROUTE_H
#define ZSPAN_ROUTE_H

#include "assemble.h"
#include "cull.h"
#include "span.h"
#include "viewport.h"

/* After the rows, the clipper interpolates the weights of corners 1 and 2. */
enum { WEIGHT1 = ROW_DISTANCE + 1, WEIGHT2, CLIP_VALUE_COUNT = WEIGHT2 + 2 };

/* A primitive that is handled on its own. */
typedef struct Piece {
    Entry entry;
    uint32_t parts; /* a bit for each edge or corner that the line and point modes draw */
} Piece;

INLINE Box box_in_lane(const BoxLanes *box, uint32_t lane)
{
    return (Box){box->x0[lane], box->y0[lane], box->x1[lane], box->y1[lane]};
}

/* In every lane. */
static Shape shape_of_part(const FrontEnd *front, const Entry *entry, zs_polygon_mode mode,
                           uint32_t part)
{
    WindowLanes corners[3];
    for (uint32_t i = 0; i < 3; i++) {
        const Vertex *vertex = vertex_at(&front->binner.region, entry->corners[(part + i) % 3]);
        corners[i] = (WindowLanes){.x = splat_int(vertex->x), .y = splat_int(vertex->y)};
    }
    return shape_of(&front->state->raster, corners[0], corners[1], corners[2], mode);
}

/* The pattern runs on from edge to edge, also through those that the scissor hides. A polygon's
 * outline starts at its first vertex, which is the last corner of its fan. */
static void note_stipple(FrontEnd *front, Piece *piece)
{
    StippleNote note = {.id = piece->entry.id};
    const uint32_t period = 16 * (uint32_t)front->state->raster.line_repeat;
    const uint32_t start = front->draw->primitive == ZS_POLYGON ? 2 : 0;
    for (uint32_t i = start; i < start + 3; i++) {
        if (!(piece->parts >> i % 3 & 1))
            continue;
        const Shape line = shape_of_part(front, &piece->entry, ZS_POLYGON_LINE, i % 3);
        note.counters[i % 3] = (int32_t)front->stipple_counter;
        front->stipple_counter = (front->stipple_counter + (uint32_t)line.pixel_count[0]) % period;
    }
    piece->entry.id = (int32_t)region_allocate(&front->binner.region, sizeof note, 0);
    if (piece->entry.id)
        memcpy(front->binner.region.heap + (uint32_t)piece->entry.id, &note, sizeof note);
}

static bool covers_a_sample(const FrontEnd *front, Piece piece, zs_polygon_mode mode)
{
    for (uint32_t parts = mode == ZS_POLYGON_FILL ? 1 : piece.parts; parts; parts &= parts - 1) {
        const Shape shape =
            shape_of_part(front, &piece.entry, mode, (uint32_t)__builtin_ctz(parts));
        const Outline outline = {
            box_overlap(box_in_lane(&shape.box, 0), front->state->raster.bounds),
            shape.origin_x[0],
            shape.origin_y[0],
            shape.edge0.dx[0],
            shape.edge0.dy[0],
            shape.edge1.dx[0],
            shape.edge1.dy[0],
            shape.line_width[0]};
        if (!box_is_empty(outline.box) && outline_covers_a_sample(outline, front->state))
            return true;
    }
    return false;
}

static void bin_piece(FrontEnd *front, Piece piece, bool back, Box box)
{
    const Raster *raster = &front->state->raster;
    const zs_polygon_mode mode = raster->modes[back];
    Footprint footprint = {.reach = raster->reach, .box = box};
    for (int i = 0; i < 3; i++) {
        footprint.x[i] = vertex_at(&front->binner.region, piece.entry.corners[i])->x;
        footprint.y[i] = vertex_at(&front->binner.region, piece.entry.corners[i])->y;
    }
    if (mode == ZS_POLYGON_LINE && raster->line_stipple)
        note_stipple(front, &piece);
    if (box_is_empty(box))
        return;
    if (front->probing) {
        front->probe_covers |= covers_a_sample(front, piece, mode);
        return;
    }
    piece.entry.corners[0] |= mode == ZS_POLYGON_FILL ? 0 : piece.parts;
    bin_use(&front->binner, front->state, mode);
    bin_large(&front->binner, &piece.entry, &footprint);
}

/* Varyings are interpolated once, for the corners that are left at the end. */
static void interpolate_corner(const FrontEnd *front, const Entry *whole, const ClipVertex *corner,
                               Vertex *vertex)
{
    const Varyings *varyings = &front->state->varyings;
    const Quad *given[3];
    for (int i = 0; i < 3; i++)
        given[i] = vertex_at(&front->binner.region, whole->corners[i])->varyings;
    for (uint32_t i = 0; i < varyings->count + varyings->back_count; i++) {
        if (front->state->raster.flat && (i < varyings->color_count || i >= varyings->count))
            vertex->varyings[i] = given[2][i];
        else
            vertex->varyings[i] = given[0][i] +
                                  (given[1][i] - given[0][i]) * (float)corner->values[WEIGHT1] +
                                  (given[2][i] - given[0][i]) * (float)corner->values[WEIGHT2];
    }
}

/* Returns the offset of the first corner, or 0. The corners go through the same divide as any
 * vertex, so one that was not moved keeps its bits. */
static uint32_t save_clipped(FrontEnd *front, const Entry *whole, const ClipPolygon *polygon)
{
    Region *region = &front->binner.region;
    const uint32_t bytes = front->state->vertex_bytes;
    const uint32_t slot = front->store.first_clipped_slot;
    const uint32_t first =
        region_allocate(region, (uint64_t)polygon->corner_count * bytes, (uint64_t)LANES * bytes);
    for (uint32_t i = 0; first && i < polygon->corner_count; i++) {
        store_save_clip_vertex(&front->store, slot + i, polygon->corners[i].vertex);
        interpolate_corner(front, whole, polygon->corners[i].vertex,
                           vertex_at(region, first + i * bytes));
    }
    for (uint32_t i = 0; first && i < polygon->corner_count; i += LANES)
        project_vertices(front, slot + i, splat_int(0), vertex_at(region, first + i * bytes));
    return first;
}

/* Triangle n of the fan that fills a polygon. For a line, it is the line. */
static Piece piece_of_fan(const ClipPolygon *polygon, uint32_t first, uint32_t bytes, uint32_t n)
{
    const ClipCorner *corners = polygon->corners;
    if (polygon->corner_count == 2)
        return (Piece){{{first, first + bytes, first + bytes}, 0}, 1};
    const bool is_last = n + 3 == polygon->corner_count;
    return (Piece){{{first, first + (n + 1) * bytes, first + (n + 2) * bytes}, 0},
                   (n == 0 && corners[0].edge ? 1U : 0) | (corners[n + 1].edge ? 2U : 0) |
                       (is_last && corners[n + 2].edge ? 4U : 0)};
}

/* Returns whether any of it is visible. */
static bool bin_fan(FrontEnd *front, const ClipPolygon *polygon, uint32_t first, int32_t id)
{
    const uint32_t count = polygon->corner_count > 2 ? polygon->corner_count - 2 : 1;
    const uint32_t bytes = front->state->vertex_bytes;
    bool any = false;
    for (uint32_t n = 0; n < count; n += LANES) {
        uint32_t offsets[3 * LANES];
        for (size_t lane = 0; lane < LANES; lane++) {
            const uint32_t which = n + lane < count ? n + (uint32_t)lane : 0;
            memcpy(offsets + 3 * lane, piece_of_fan(polygon, first, bytes, which).entry.corners,
                   sizeof(uint32_t[3]));
        }
        const Verdicts verdicts =
            judge(front->binner.region.heap, &front->state->raster, offsets, 3, count - n);
        for (uint32_t lanes = verdicts.visible | verdicts.unseen; lanes; lanes &= lanes - 1) {
            const uint32_t lane = (uint32_t)__builtin_ctz(lanes);
            Piece piece = piece_of_fan(polygon, first, bytes, n + lane);
            piece.entry.id = id;
            bin_piece(front, piece, verdicts.back >> lane & 1, box_in_lane(&verdicts.box, lane));
        }
        any |= verdicts.visible != 0;
    }
    return any;
}

static void clip_piece(FrontEnd *front, Piece piece)
{
    ClipPolygon polygon;
    clip_begin(&polygon, CLIP_VALUE_COUNT);
    uint32_t planes = 0;
    for (uint32_t i = 0; i < front->draw->corner_count; i++) {
        const uint32_t offset = piece.entry.corners[i];
        ClipVertex *vertex = clip_add_corner(&polygon, piece.parts >> i & 1);
        store_load_clip_vertex(&front->store, front->state,
                               (offset - front->store.first_offset) / front->state->vertex_bytes,
                               vertex);
        vertex->values[WEIGHT1] = i == 1;
        vertex->values[WEIGHT2] = i == 2;
        vertex->values[WEIGHT2 + 1] = 0;
        planes |= outcode_of(vertex_at(&front->binner.region, offset));
    }
    for (; planes && polygon.corner_count; planes &= planes - 1)
        clip_to_plane(&polygon, (uint32_t)__builtin_ctz(planes));
    front->chunk->clipped++;
    front->chunk->outside += !polygon.corner_count;
    const uint32_t first = polygon.corner_count ? save_clipped(front, &piece.entry, &polygon) : 0;
    if (first)
        front->chunk->drawn += bin_fan(front, &polygon, first, piece.entry.id);
}

/* A vector of primitives, which start at the draw's primitive `first`. */
typedef struct Routing {
    const uint32_t *offsets;
    uint32_t first;
    Verdicts verdicts;
} Routing;

INLINE Entry entry_in_lane(const Draw *draw, const Routing *routing, uint32_t lane,
                           uint32_t corner_count)
{
    const uint32_t *corners = routing->offsets + (size_t)lane * corner_count;
    return (Entry){{corners[0], corners[corner_count > 1], corners[corner_count - 1]},
                   primitive_id(draw, routing->first + lane)};
}

static void route_alone(FrontEnd *front, const Routing *routing, uint32_t lane)
{
    const Draw *draw = front->draw;
    const Verdicts *verdicts = &routing->verdicts;
    const uint32_t n = routing->first + lane;
    const Piece piece = {entry_in_lane(draw, routing, lane, draw->corner_count),
                         shown_parts(draw, n)};
    if (front->state->raster.line_stipple && starts_stipple(draw, n))
        front->stipple_counter = 0;
    if (verdicts->crossing >> lane & 1)
        clip_piece(front, piece);
    else if ((verdicts->visible | verdicts->unseen) >> lane & 1)
        bin_piece(front, piece, verdicts->back >> lane & 1, box_in_lane(&verdicts->box, lane));
}

/* Takes the lanes in order. Those that are small and need no clipping go straight to their bins. */
INLINE void route_vector(FrontEnd *front, const Routing *routing, uint32_t corner_count,
                         bool filled)
{
    const Draw *draw = front->draw;
    Binner *binner = &front->binner;
    const BoxLanes box = routing->verdicts.box;
    const VInt columns = (box.x1 >> TILE_WIDTH_BITS) - (box.x0 >> TILE_WIDTH_BITS);
    const VInt rows = (box.y1 >> TILE_HEIGHT_BITS) - (box.y0 >> TILE_HEIGHT_BITS);
    const VShort row_length = (VShort)splat_int((int32_t)binner->tile_columns);
    const VInt tiles =
        dot_pairs((VShort)(box.y0 >> TILE_HEIGHT_BITS), row_length) + (box.x0 >> TILE_WIDTH_BITS);
    uint32_t first_bins[LANES];
    uint32_t last_bins[LANES];
    store_int(first_bins, tiles);
    store_int(last_bins, tiles + dot_pairs((VShort)rows, row_length) + columns);
    const uint32_t alone =
        routing->verdicts.crossing | bits_of_mask(less_int(splat_int(1), max_int(columns, rows)));
    const uint32_t in_four = bits_of_mask(less_int(splat_int(0), columns & rows));
    Bin *const bins = binner->bins;
    for (uint32_t lanes = routing->verdicts.visible | routing->verdicts.crossing; lanes;
         lanes &= lanes - 1) {
        const uint32_t lane = (uint32_t)__builtin_ctz(lanes);
        if (alone >> lane & 1) {
            route_alone(front, routing, lane);
            continue;
        }
        const Entry entry = entry_in_lane(draw, routing, lane, corner_count);
        const uint32_t parts = filled ? 0 : shown_parts(draw, routing->first + lane);
        const QuadOfInts quad = {entry.corners[0] | parts, entry.corners[1], entry.corners[2],
                                 (uint32_t)entry.id};
        bin_small(binner, (Quad)quad, bins + first_bins[lane], bins + last_bins[lane],
                  in_four >> lane & 1);
    }
}

/* Takes the primitives in front->corners, which start at the draw's primitive `first`. */
INLINE void route_primitives(FrontEnd *front, uint32_t first, uint32_t count, uint32_t corner_count)
{
    const Raster *raster = &front->state->raster;
    const bool one_by_one =
        !front->state->fast_paths || raster->line_stipple || raster->modes[0] != raster->modes[1];
    bin_use(&front->binner, front->state, raster->modes[0]);
    for (uint32_t i = 0; i < count; i += LANES) {
        Routing routing = {.offsets = front->corners + (size_t)i * corner_count,
                           .first = first + i};
        routing.verdicts =
            judge(front->binner.region.heap, raster, routing.offsets, corner_count, count - i);
        front->chunk->outside += (uint32_t)__builtin_popcount(routing.verdicts.outside);
        front->chunk->drawn += (uint32_t)__builtin_popcount(routing.verdicts.visible);
        if (one_by_one) {
            for (uint32_t lane = 0; lane < LANES && i + lane < count; lane++)
                route_alone(front, &routing, lane);
        } else if (corner_count == 3 && raster->modes[0] == ZS_POLYGON_FILL) {
            route_vector(front, &routing, 3, true);
        } else {
            route_vector(front, &routing, corner_count, false);
        }
    }
    front->chunk->in += count;
}

#endif
