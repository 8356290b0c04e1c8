/* Set-up: a vector of surviving primitives at a time becomes Primitive records, and is binned. */
#ifndef ZSPAN_SETUP_H
#define ZSPAN_SETUP_H

#include <stdlib.h>

#include "shape.h"

typedef struct PlaneLanes {
    VFloat dx, dy;
} PlaneLanes;

/* What the lanes have worked out for the steps that take one primitive at a time. */
typedef struct SetupBatch {
    uint8_t *records;
    uint32_t first; /* in the queue */
    uint32_t live;  /* a bit for each lane that covers something */
    int32_t first_tiles[LANES], last_tiles[LANES];
    VFloat z; /* at corner 0, with the offset */
    VFloat depth_offset;
    Shape shape;
} SetupBatch;

INLINE PlaneLanes scaled_gradient(Gradient gradient, VFloat scale)
{
    return (PlaneLanes){float_of_int(gradient.dx) * scale, float_of_int(gradient.dy) * scale};
}

/* The plane that rises by `rise1` to corner 1 and by `rise2` to corner 2. */
INLINE PlaneLanes plane_through(const Shape *shape, VFloat rise1, VFloat rise2)
{
    const VFloat reciprocal = 1.0F / shape->denominator;
    const PlaneLanes first = scaled_gradient(shape->weight1, rise1 * reciprocal);
    const PlaneLanes second = scaled_gradient(shape->weight2, rise2 * reciprocal);
    return (PlaneLanes){first.dx + second.dx, first.dy + second.dy};
}

/* A float buffer's step depends on the exponent of the largest z. */
static VFloat polygon_offset(const DrawState *state, const WindowLanes corners[3])
{
    const Shape shape = triangle_shape(&state->raster, corners[0], corners[1], corners[2]);
    const PlaneLanes z =
        plane_through(&shape, corners[1].z - corners[0].z, corners[2].z - corners[0].z);
    const VFloat slope = select_float(less_float(splat_float(0), shape.denominator),
                                      max_float(abs_float(z.dx), abs_float(z.dy)), splat_float(0));
    VFloat step = splat_float((float)state->depth.step);
    if (state->depth.is_float) {
        const VFloat largest = max_float(max_float(corners[0].z, corners[1].z), corners[2].z);
        step = (VFloat)((VInt)largest & 0x7f800000) * FLT_EPSILON;
    }
    return slope * (state->raster.offset_factor * SUBPIXELS) + step * state->raster.offset_units;
}

/* -1 where a sample exactly on the edge is outside: the top-left rule of span.c. */
INLINE VInt edge_bias(VInt dx, VInt dy)
{
    return select_int(equal_int(dx, splat_int(0)), -dy, dx) >> 31;
}

INLINE VMask is_small(const DrawState *state, BoxLanes box)
{
    const bool samples_differ = state->sample_count == 1 || state->raster.sample_reach;
    const int32_t limit =
        state->fast_paths && samples_differ ? SMALL_EXTENT / SUBPIXELS - 1 : INT32_MIN;
    return less_int(max_int(box.x1 - box.x0, box.y1 - box.y0), splat_int(limit));
}

INLINE VFloat4 quad_of_ints(VInt x, VInt y, VInt z, VInt w)
{
    return (VFloat4){(VFloat)x, (VFloat)y, (VFloat)z, (VFloat)w};
}

/* The first three quads of each Primitive. */
INLINE void write_coverage(const DrawState *state, const Shape *shape, BoxLanes box, VInt ids,
                           uint8_t *records)
{
    const size_t stride = state->primitive_bytes;
    const Gradient e0 = shape->edge0;
    const Gradient e1 = shape->edge1;
    const VMask small = is_small(state, shape->box);
    const VInt cut = (box.x0 ^ shape->box.x0) | (box.y0 ^ shape->box.y0) |
                     (box.x1 ^ shape->box.x1) | (box.y1 ^ shape->box.y1);
    const VInt flags = shape->flags | flag_where(small, PRIMITIVE_SMALL) |
                       flag_where(less_int(splat_int(0), cut & INT32_MAX), PRIMITIVE_BOXED);
    const VInt c2 = (VInt)((VUint)shape->extent + (VUint)edge_bias(-e0.dx - e1.dx, -e0.dy - e1.dy));
    scatter_quads(records, stride,
                  quad_of_ints(pack_pairs(box.x0, box.y0), pack_pairs(box.x1, box.y1),
                               shape->origin_x, shape->origin_y));
    scatter_quads(
        records + offsetof(Primitive, flags), stride,
        quad_of_ints(flags, ids, splat_int(0), select_int(small, pack_pairs(e0.dx, e0.dy), e0.dx)));
    scatter_quads(records + offsetof(Primitive, edges.large.b0), stride,
                  quad_of_ints(select_int(small, pack_pairs(e1.dx, e1.dy), e0.dy),
                               select_int(small, edge_bias(e0.dx, e0.dy), e1.dx),
                               select_int(small, edge_bias(e1.dx, e1.dy), e1.dy),
                               select_int(small, c2, shape->line_width)));
}

/* The planes. A line has no third corner, so a smooth one keeps there the distance from its side.
 */
INLINE void write_planes(const DrawState *state, const Shape *shape, const WindowLanes corners[3],
                         zs_polygon_mode kind, uint8_t *records)
{
    const size_t stride = state->primitive_bytes;
    const VFloat w0 = 1.0F / corners[0].q;
    const VFloat scale = w0 / shape->denominator;
    const PlaneLanes weight1 = scaled_gradient(shape->weight1, corners[1].q * scale);
    PlaneLanes weight2 = scaled_gradient(shape->weight2, corners[2].q * scale);
    if (kind == ZS_POLYGON_LINE && state->raster.smooth_lines) {
        const PlaneLanes side = scaled_gradient(shape->edge0, splat_float(1));
        const VFloat length = sqrt_float(side.dx * side.dx + side.dy * side.dy);
        weight2 = scaled_gradient(shape->edge0, 1.0F / (length * (float)SUBPIXELS));
    }
    const PlaneLanes q = plane_through(shape, (corners[1].q - corners[0].q) * w0,
                                       (corners[2].q - corners[0].q) * w0);
    const PlaneLanes z =
        plane_through(shape, corners[1].z - corners[0].z, corners[2].z - corners[0].z);
    scatter_quads(records + offsetof(Primitive, weight1_dx), stride,
                  (VFloat4){weight1.dx, weight1.dy, weight2.dx, weight2.dy});
    scatter_quads(records + offsetof(Primitive, q_dx), stride, (VFloat4){q.dx, q.dy, z.dx, z.dy});
}

/* Returns whether the three are the same. */
INLINE bool copy_varying(const Quad *values, size_t a, size_t b, size_t c, Quad *out)
{
    typedef uint64_t Halves __attribute__((vector_size(sizeof(Quad))));
    const Quad first = values[a];
    const Quad rise1 = values[b] - first;
    const Quad rise2 = values[c] - first;
    out[0] = first;
    out[1] = rise1;
    out[2] = rise2;
    const Halves rises = (Halves)rise1 | (Halves)rise2;
    return !(rises[0] | rises[1]);
}

static bool copy_varyings(const VertexStore *store, const DrawState *state,
                          const uint32_t corners[3], uint32_t flat_slot, Primitive *primitive)
{
    const Varyings *varyings = &state->varyings;
    const uint32_t side = varyings->back_count && primitive->flags & PRIMITIVE_BACK;
    bool one_color = false;
    for (uint32_t i = varyings->count; i--;) {
        const bool is_color = i < varyings->color_count;
        const Quad *values = store_varying(store, is_color ? i + side * varyings->count : i, 0);
        Quad *out = &primitive->varyings[(size_t)3 * i];
        one_color = is_color && state->raster.flat
                        ? copy_varying(values, flat_slot, flat_slot, flat_slot, out)
                        : copy_varying(values, corners[0], corners[1], corners[2], out);
    }
    return one_color;
}

static void write_wide_depth(const VertexStore *store, const SetupBatch *batch, uint32_t lane,
                             const uint32_t corners[3], Primitive *primitive)
{
    const Shape *shape = &batch->shape;
    WideDepth wide = {shape->weight1.dx[lane],
                      shape->weight1.dy[lane],
                      shape->weight2.dx[lane],
                      shape->weight2.dy[lane],
                      .z = store->wide_z[corners[0]],
                      .q = store->wide_q[corners[0]],
                      .offset = batch->depth_offset[lane]};
    const double area = fabs(wide.e0_dx * wide.e1_dy - wide.e1_dx * wide.e0_dy);
    const double reciprocal = 1 / (area > 0 ? area : shape->denominator[lane]);
    wide.z_per_e0 = (store->wide_z[corners[1]] - wide.z) * reciprocal;
    wide.z_per_e1 = (store->wide_z[corners[2]] - wide.z) * reciprocal;
    wide.q_per_e0 = (store->wide_q[corners[1]] - wide.q) * reciprocal;
    wide.q_per_e1 = (store->wide_q[corners[2]] - wide.q) * reciprocal;
    memcpy(&primitive->varyings[(size_t)3 * primitive->state->varyings.count], &wide, sizeof wide);
}

/* The counter runs on from line to line, also through those that the scissor hides. It is kept
 * positive and small by working modulo the pattern's period. */
static void count_stipple(FrontEnd *front, const SetupBatch *batch, uint32_t count)
{
    const int32_t period = 16 * front->state->raster.line_repeat;
    const int32_t above_any_pixel = (ZS_MAX_IMAGE_SIZE / period + 2) * period;
    for (uint32_t lane = 0; lane < count; lane++) {
        Primitive *line = (void *)(batch->records + (size_t)lane * front->state->primitive_bytes);
        const int32_t counter =
            line->flags & PRIMITIVE_RESTART ? 0 : (int32_t)front->stipple_counter;
        line->stipple_start = (counter - batch->shape.first_pixel[lane]) % period + above_any_pixel;
        front->stipple_counter = (uint32_t)((counter + batch->shape.pixel_count[lane]) % period);
    }
}

/* `plain` is the usual case: one smooth colour for both sides, and narrow depth. */
INLINE void finish_primitives(FrontEnd *front, const SetupBatch *batch, zs_polygon_mode kind,
                              bool plain)
{
    const DrawState *const state = front->state;
    const size_t stride = plain ? sizeof(Primitive) + sizeof(Quad[3]) : state->primitive_bytes;
    const Survivor *const survivors = front->queue.survivors + batch->first;
    const Quad *const colors = front->store.varyings;
    uint8_t *const records = batch->records;
    Bin *const bins = front->binner.bins;
    for (uint32_t live = batch->live; live; live &= live - 1) {
        const size_t lane = (size_t)__builtin_ctz(live);
        const uint32_t *slots = survivors[lane].corners;
        const uint32_t a = slots[0];
        const uint32_t b = slots[kind == ZS_POLYGON_POINT ? 0 : 1];
        const uint32_t c = slots[kind == ZS_POLYGON_FILL ? 2 : 0];
        Primitive *primitive = (void *)(records + lane * stride);
        primitive->z = batch->z[lane];
        primitive->state = state;
        const uint32_t flat_slot =
            kind == ZS_POLYGON_FILL ? c : front->queue.flat_slots[batch->first + lane];
        const bool one_color = plain ? copy_varying(colors, a, b, c, primitive->varyings)
                                     : copy_varyings(&front->store, state, (uint32_t[]){a, b, c},
                                                     flat_slot, primitive);
        primitive->flags |= one_color ? PRIMITIVE_ONE_COLOR : 0;
        if (!plain && state->depth.wide)
            write_wide_depth(&front->store, batch, (uint32_t)lane, (uint32_t[]){a, b, c},
                             primitive);
        if (!plain && front->probing)
            front->probe_covers |= primitive_covers_a_sample(primitive);
        else if (primitive->flags & PRIMITIVE_SMALL)
            bin_small_primitive(&front->binner, primitive, bins + batch->first_tiles[lane],
                                bins + batch->last_tiles[lane]);
        else
            bin_large_primitive(&front->binner, primitive);
    }
}

INLINE VInt tiles_at(const Binner *binner, VInt x, VInt y)
{
    return (y >> TILE_HEIGHT_BITS) * (int32_t)binner->tile_columns + (x >> TILE_WIDTH_BITS);
}

INLINE Shape shape_of(const Raster *raster, const WindowLanes corners[3], zs_polygon_mode kind)
{
    if (kind == ZS_POLYGON_FILL)
        return triangle_shape(raster, corners[0], corners[1], corners[2]);
    return kind == ZS_POLYGON_LINE ? line_shape(raster, corners[0], corners[1])
                                   : point_shape(raster, corners[0]);
}

INLINE void set_up_vector(FrontEnd *front, SetupBatch *batch, uint32_t count, zs_polygon_mode kind)
{
    const DrawState *state = front->state;
    const uint32_t *slots = front->queue.survivors[batch->first].corners;
    const size_t step = sizeof(Survivor) / sizeof *slots;
    const bool offset = state->raster.offset_in_mode[kind];
    WindowLanes corners[3];
    corners[0] = gather_corner(front, slots, step, 0);
    corners[1] =
        kind != ZS_POLYGON_POINT || offset ? gather_corner(front, slots, step, 1) : corners[0];
    corners[2] =
        kind == ZS_POLYGON_FILL || offset ? gather_corner(front, slots, step, 2) : corners[0];
    batch->depth_offset = offset ? polygon_offset(state, corners) : splat_float(0);
    Shape shape = shape_of(&state->raster, corners, kind);
    if (kind != ZS_POLYGON_FILL)
        shape.flags |= load_int(front->queue.flags + batch->first);
    const BoxLanes box = scissored(shape.box, state->raster.bounds);
    const VInt ids = (VInt)gather_quads((QuadSource){slots, COUNTING, 1, sizeof(Survivor)}).w;
    write_coverage(state, &shape, box, ids, batch->records);
    write_planes(state, &shape, corners, kind, batch->records);
    batch->live = first_lanes(count) & ~empty_boxes(box) &
                  bits_of_mask(less_float(splat_float(0), shape.denominator));
    if (state->depth.wide || state->raster.line_stipple)
        batch->shape = shape;
    if (kind == ZS_POLYGON_LINE && state->raster.line_stipple)
        count_stipple(front, batch, count);
    batch->z = corners[0].z + batch->depth_offset;
    store_int(batch->first_tiles, tiles_at(&front->binner, box.x0, box.y0));
    store_int(batch->last_tiles, tiles_at(&front->binner, box.x1, box.y1));
    if (state->fast_paths && state->varyings.count == 1 && !state->varyings.back_count &&
        !state->raster.flat && !state->depth.wide)
        finish_primitives(front, batch, kind, true);
    else
        finish_primitives(front, batch, kind, false);
}

INLINE void set_up_kind(FrontEnd *front, zs_polygon_mode kind)
{
    const size_t stride = front->state->primitive_bytes;
    SetupBatch batch;
    for (batch.first = 0; batch.first < front->queue.count; batch.first += LANES) {
        const uint32_t left = front->queue.count - batch.first;
        const uint32_t count = left < LANES ? left : LANES;
        batch.records = arena_peek(&front->records, LANES * stride);
        if (!batch.records) {
            front->binner.out_of_memory = true;
            return;
        }
        if (!front->probing)
            (void)arena_allocate(&front->records, count * stride);
        set_up_vector(front, &batch, count, kind);
    }
}

/* Empties the queue. Spare lanes repeat its first survivor, so that they compute nothing wild. */
static void set_up_survivors(FrontEnd *front)
{
    SetupQueue *queue = &front->queue;
    for (uint32_t i = queue->count; i % LANES; i++)
        queue->survivors[i] = queue->survivors[0];
    if (queue->kind == ZS_POLYGON_FILL)
        set_up_kind(front, ZS_POLYGON_FILL);
    else if (queue->kind == ZS_POLYGON_LINE)
        set_up_kind(front, ZS_POLYGON_LINE);
    else
        set_up_kind(front, ZS_POLYGON_POINT);
    queue->count = 0;
}

/* Makes room for a vector of survivors of one kind, keeping the order of submission. */
INLINE void prepare_queue(FrontEnd *front, zs_polygon_mode kind)
{
    if (front->queue.kind != kind || front->queue.count >= SETUP_BATCH)
        set_up_survivors(front);
    front->queue.kind = kind;
}

#endif
