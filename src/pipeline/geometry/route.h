/* Takes one primitive at a time through the clipper, culling and binning. */
#ifndef ZSPAN_PIPELINE_GEOMETRY_ROUTE_H
#define ZSPAN_PIPELINE_GEOMETRY_ROUTE_H

#include "assemble.h"
#include "cull.h"
#include "viewport.h"

/* After the rows, the clipper interpolates the weights of corners 1 and 2. */
enum { WEIGHT1 = ROW_EYE_W + 1, WEIGHT2, CLIP_VALUE_COUNT };

/* A primitive that is handled on its own. */
typedef struct Piece {
    Entry entry;
    uint32_t parts; /* a bit for each edge or corner that the line and point modes draw */
} Piece;

INLINE Box first_box(const BoxLanes *box)
{
    return (Box){box->x0[0], box->y0[0], box->x1[0], box->y1[0]};
}

/* Puts the entry's corners, from corner `first` round, in every lane. */
INLINE void splat_corners(const FrontEnd *front, const Entry *entry, uint32_t first,
                          WindowLanes corners[3])
{
    UNROLLED
    for (uint32_t i = 0; i < 3; i++) {
        const Vertex *vertex = vertex_at(&front->binner.region, entry->corners[(first + i) % 3]);
        corners[i] = (WindowLanes){
            .x = splat_int(vertex->x), .y = splat_int(vertex->y), .q = splat_float(vertex->q)};
    }
}

INLINE int32_t reach_of(const FrontEnd *front, const Entry *entry)
{
    const Raster *raster = &front->state->raster;
    if (!raster->sized_points)
        return raster->reach;
    return (int32_t)vertex_at(&front->binner.region, entry->corners[0])->q / 2 +
           raster->sample_reach;
}

static Shape shape_of_part(const FrontEnd *front, const Entry *entry, zs_polygon_mode mode,
                           uint32_t part)
{
    WindowLanes corners[3];
    splat_corners(front, entry, part, corners);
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
        const Outline outline = {box_overlap(first_box(&shape.box), front->state->raster.bounds),
                                 shape.origin_x[0],
                                 shape.origin_y[0],
                                 shape.edge0.dx[0],
                                 shape.edge0.dy[0],
                                 shape.edge1.dx[0],
                                 shape.edge1.dy[0],
                                 shape.line_width[0]};
        if (!box_is_empty(outline.box) && front->probe(outline, front->state))
            return true;
    }
    return false;
}

static void bin_piece(FrontEnd *front, Piece piece, bool back, Box box)
{
    const Raster *raster = &front->state->raster;
    const zs_polygon_mode mode = raster->modes[back];
    Footprint footprint = {.reach = reach_of(front, &piece.entry), .box = box};
    for (int i = 0; i < 3; i++) {
        footprint.x[i] = vertex_at(&front->binner.region, piece.entry.corners[i])->x;
        footprint.y[i] = vertex_at(&front->binner.region, piece.entry.corners[i])->y;
    }
    if (mode == ZS_POLYGON_LINE && raster->line_stipple)
        note_stipple(front, &piece);
    if (box_is_empty(box))
        return;
    if (front->probe) {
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

/* Culls and bins a piece that is within every plane. Returns whether it is visible. */
static bool route_unclipped(FrontEnd *front, Piece piece)
{
    const Raster *raster = &front->state->raster;
    WindowLanes corners[3];
    splat_corners(front, &piece.entry, 0, corners);
    const Verdicts verdicts =
        judge(raster, corners, raster->part_count == 3, reach_of(front, &piece.entry), 1);
    if (verdicts.visible | verdicts.unseen)
        bin_piece(front, piece, verdicts.back & 1, first_box(&verdicts.box));
    return verdicts.visible;
}

/* Returns whether any of it is visible. */
static bool route_fan(FrontEnd *front, const ClipPolygon *polygon, uint32_t first, int32_t id)
{
    bool any = false;
    for (uint32_t n = 0; n == 0 || n + 2 < polygon->corner_count; n++) {
        Piece piece = piece_of_fan(polygon, first, front->state->vertex_bytes, n);
        piece.entry.id = id;
        any |= route_unclipped(front, piece);
    }
    return any;
}

/* `planes` are those that a corner is outside. */
static void clip_piece(FrontEnd *front, Piece piece, uint32_t planes)
{
    ClipPolygon polygon;
    clip_begin(&polygon, CLIP_VALUE_COUNT);
    for (uint32_t i = 0; i < front->draw->corner_count; i++) {
        const uint32_t offset = piece.entry.corners[i];
        ClipVertex *vertex = clip_add_corner(&polygon, piece.parts >> i & 1);
        store_load_clip_vertex(&front->store, front->state,
                               (offset - front->store.first_offset) / front->state->vertex_bytes,
                               vertex);
        vertex->values[WEIGHT1] = i == 1;
        vertex->values[WEIGHT2] = i == 2;
    }
    for (; planes && polygon.corner_count; planes &= planes - 1)
        clip_to_plane(&polygon, (uint32_t)__builtin_ctz(planes));
    front->chunk->clipped++;
    front->chunk->outside += !polygon.corner_count;
    const uint32_t first = polygon.corner_count ? save_clipped(front, &piece.entry, &polygon) : 0;
    if (first)
        front->chunk->drawn += route_fan(front, &polygon, first, piece.entry.id);
}

/* The general path, for primitive i of front->corners, which is the draw's primitive n. */
static void route_alone(FrontEnd *front, uint32_t i, uint32_t n)
{
    const Draw *draw = front->draw;
    const uint32_t *corners = front->corners + (size_t)i * draw->corner_count;
    const Piece piece = {
        {{corners[0], corners[draw->corner_count > 1], corners[draw->corner_count - 1]},
         primitive_id(draw, n)},
        shown_parts(draw, n)};
    uint32_t outside_any = 0;
    uint32_t outside_all = UINT32_MAX;
    for (int corner = 0; corner < 3; corner++) {
        const uint32_t outcode =
            outcode_of(vertex_at(&front->binner.region, piece.entry.corners[corner]));
        outside_any |= outcode;
        outside_all &= outcode;
    }
    if (front->state->raster.line_stipple && starts_stipple(draw, n))
        front->stipple_counter = 0;
    if (outside_all || outside_any & NOT_FINITE)
        front->chunk->outside++;
    else if (outside_any)
        clip_piece(front, piece, outside_any);
    else
        front->chunk->drawn += route_unclipped(front, piece);
}

#endif
