/* Set-up: a vector of a tile's entries at a time becomes Primitives. */
#ifndef ZSPAN_PIPELINE_RASTER_SETUP_H
#define ZSPAN_PIPELINE_RASTER_SETUP_H

#include "pipeline/block.h"
#include "pipeline/depth_plane.h"

enum {
    RECIPROCAL_BITS = 14,
    SMALL_PIXELS = 64, /* under this a side, edges fit 16 bits */
    SMALL_BLOCKS = 96  /* beyond this many, walking the edges is cheaper than testing each block */
};

/* A vector of entries, and the first of the slots in the batch that they fill. */
typedef struct SetupVector {
    const uint8_t *heap;
    const Entry *entries;
    VInt parts; /* 0 in the lanes past the end */
    uint32_t slot;
    uint32_t part_count; /* each has a vector of slots */
} SetupVector;

/* Which corners of the triangle a part has: itself, an edge, or a corner. */
INLINE uint32_t corner_of_part(zs_polygon_mode mode, uint32_t part, uint32_t corner)
{
    const uint32_t corner_count = 3 - (uint32_t)mode;
    return (part + (corner < corner_count ? corner : 0)) % 3;
}

INLINE QuadSource corner_source(const SetupVector *vector, uint32_t corner, size_t byte)
{
    return (QuadSource){vector->heap + byte, vector->entries->corners + corner,
                        sizeof(Entry) / sizeof(uint32_t), 1};
}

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

INLINE void store_plane(Slopes *slopes, uint32_t slot, PlaneLanes plane)
{
    store_float(slopes->dx + slot, plane.dx);
    store_float(slopes->dy + slot, plane.dy);
}

INLINE void store_small_shape(SmallShapes *small, uint32_t slot, const Shape *shape)
{
    const Gradient e0 = shape->edge0;
    const Gradient e1 = shape->edge1;
    const VInt ab0 = pack_pairs(e0.dx, e0.dy);
    const VInt ab1 = pack_pairs(e1.dx, e1.dy);
    const VUint x = (VUint)shape->origin_x;
    const VUint y = (VUint)shape->origin_y;
    const VUint at_origin0 = (VUint)e0.dx * x + (VUint)e0.dy * y;
    const VUint at_origin1 = (VUint)e1.dx * x + (VUint)e1.dy * y;
    store_int(small->ab0 + slot, ab0);
    store_int(small->ab1 + slot, ab1);
    store_int(small->c0 + slot, (VInt)((VUint)EDGE_BIAS(e0.dx, e0.dy) - at_origin0));
    store_int(small->c1 + slot, (VInt)((VUint)EDGE_BIAS(e1.dx, e1.dy) - at_origin1));
    store_int(small->c2 + slot, (VInt)((VUint)EDGE_BIAS(-e0.dx - e1.dx, -e0.dy - e1.dy) +
                                       (VUint)shape->extent + at_origin0 + at_origin1));
}

INLINE void store_large_shape(LargeShapes *large, uint32_t slot, const Shape *shape)
{
    store_int(large->a0 + slot, shape->edge0.dx);
    store_int(large->b0 + slot, shape->edge0.dy);
    store_int(large->a1 + slot, shape->edge1.dx);
    store_int(large->b1 + slot, shape->edge1.dy);
    store_int(large->line_width + slot, shape->line_width);
}

/* Returns how many blocks each box has. */
INLINE VInt store_blocks(SmallShapes *small, uint32_t slot, BoxLanes box)
{
    const int32_t band_bits = __builtin_ctz(BLOCK_HEIGHT);
    const VInt strip = box.x0 >> 2;
    const VInt band = box.y0 >> band_bits;
    const VInt bands = max_int((box.y1 >> band_bits) - band + 1, splat_int(1));
    store_int(small->first_block + slot,
              strip * NEXT_STRIP + band * NEXT_BAND + (lane_numbers() + (int32_t)slot) * NEXT_SLOT);
    store_int(small->bands_skipped + slot, TILE_BANDS - bands);
    store_int(small->reciprocal + slot,
              truncate_to_int((float)(1 << RECIPROCAL_BITS) / float_of_int(bands)) + 1);
    return dot_pairs((VShort)bands, (VShort)((box.x1 >> 2) - strip + 1));
}

/* The shape is relative to the tile. */
INLINE void store_coverage(Batch *batch, uint32_t slot, const Shape *shape, BoxLanes box,
                           uint32_t live)
{
    Primitives *primitives = &batch->primitives;
    const VInt blocks = store_blocks(&primitives->small, slot, box);
    const VInt size = max_int(shape->box.x1 - shape->box.x0, shape->box.y1 - shape->box.y0);
    const VMask small =
        less_int(size, splat_int(batch->state->tests_blocks ? SMALL_PIXELS : INT32_MIN)) &
        less_int(blocks, splat_int(SMALL_BLOCKS + 1));
    const VInt counts = select_int(small, blocks, splat_int(-1));
    store_int(primitives->block_count + slot, select_int(mask_of_bits(live), counts, splat_int(0)));
    store_int(primitives->box_low + slot,
              (VInt)((VUint)pack_pairs(box.x0, box.y0) << SUBPIXEL_BITS));
    store_int(primitives->box_high + slot,
              (VInt)((VUint)pack_pairs(box.x1, box.y1) << SUBPIXEL_BITS));
    store_float(primitives->origin_x + slot, float_of_int(shape->origin_x));
    store_float(primitives->origin_y + slot, float_of_int(shape->origin_y));
    store_small_shape(&primitives->small, slot, shape);
    if (live & ~bits_of_mask(small))
        store_large_shape(&primitives->large, slot, shape);
}

/* A line has no third corner, so a smooth one keeps there the distance from its side. A point
 * has no second either, so the weights of a sprite are its s and t from the centre. */
INLINE void store_planes(Batch *batch, uint32_t slot, const Shape *shape,
                         const WindowLanes corners[3], zs_polygon_mode mode)
{
    Primitives *primitives = &batch->primitives;
    const VFloat w0 = 1.0F / corners[0].q;
    const VFloat scale = w0 / shape->denominator;
    PlaneLanes weight2 = scaled_gradient(shape->weight2, corners[2].q * scale);
    if (mode == ZS_POLYGON_LINE && batch->state->raster.smooth_lines) {
        const PlaneLanes side = scaled_gradient(shape->edge0, splat_float(1));
        const VFloat length = sqrt_float(side.dx * side.dx + side.dy * side.dy);
        weight2 = scaled_gradient(shape->edge0, 1.0F / (length * (float)SUBPIXELS));
    }
    PlaneLanes weight1 = scaled_gradient(shape->weight1, corners[1].q * scale);
    if (mode == ZS_POLYGON_POINT) {
        const VFloat size = float_of_int(point_sizes(&batch->state->raster, corners[0]));
        store_float(primitives->radius + slot, size / 2.0F);
        if (batch->state->texturing.sprite_varyings) {
            weight1.dx = 1.0F / size;
            weight2.dy = -weight1.dx;
        }
    }
    store_plane(&primitives->weight1, slot, weight1);
    store_plane(&primitives->weight2, slot, weight2);
    store_plane(&primitives->q, slot,
                plane_through(shape, (corners[1].q - corners[0].q) * w0,
                              (corners[2].q - corners[0].q) * w0));
    store_plane(&primitives->z_slopes, slot, depth_plane(shape, corners));
}

static void store_wide_rises(WideRises *rises, uint32_t slot, const VDouble values[3],
                             const VDouble *reciprocal)
{
    store_double(rises->first + slot, values[0]);
    store_double(rises->per_e0 + slot, (values[1] - values[0]) * *reciprocal);
    store_double(rises->per_e1 + slot, (values[2] - values[0]) * *reciprocal);
}

INLINE void store_wide_depth(Batch *batch, const SetupVector *vector, uint32_t part,
                             const Shape *shape)
{
    WideDepths *wide = &batch->primitives.wide;
    const uint32_t slot = vector->slot + part * LANES;
    VDouble z[3];
    VDouble q[3];
    for (uint32_t i = 0; i < 3; i++) {
        const VFloat4 halves =
            gather_quads(corner_source(vector, corner_of_part(batch->mode, part, i),
                                       batch->state->vertex_bytes - sizeof(Quad)));
        z[i] = join_halves(halves.x, halves.y);
        q[i] = join_halves(halves.z, halves.w);
    }
    const VDouble e0_dx = double_of_int(shape->weight1.dx);
    const VDouble e0_dy = double_of_int(shape->weight1.dy);
    const VDouble e1_dx = double_of_int(shape->weight2.dx);
    const VDouble e1_dy = double_of_int(shape->weight2.dy);
    const VDouble area = (VDouble)((VUlong)(e0_dx * e1_dy - e1_dx * e0_dy) & INT64_MAX);
    const VDouble reciprocal =
        1.0 / (batch->mode == ZS_POLYGON_FILL ? area : double_of_float(shape->denominator));
    store_double(wide->e0_dx + slot, e0_dx);
    store_double(wide->e0_dy + slot, e0_dy);
    store_double(wide->e1_dx + slot, e1_dx);
    store_double(wide->e1_dy + slot, e1_dy);
    store_wide_rises(&wide->z, slot, z, &reciprocal);
    store_wide_rises(&wide->q, slot, q, &reciprocal);
}

/* The counter is kept positive over the whole tile by adding a whole number of periods. */
INLINE VInt stipple_starts(const Raster *raster, VInt counters, const Shape *shape)
{
    const int32_t period = 16 * raster->line_repeat;
    return counters - shape->first_pixel + (2 * ZS_MAX_IMAGE_SIZE / period + 1) * period;
}

/* `labels` has the stipple counter of each part, and then the ID. */
INLINE void set_up_part(Batch *batch, const SetupVector *vector, uint32_t part,
                        const WindowLanes triangle[3], const VInt labels[4], VInt flags,
                        VFloat offset, zs_polygon_mode mode)
{
    const DrawState *state = batch->state;
    Primitives *primitives = &batch->primitives;
    const uint32_t slot = vector->slot + part * LANES;
    const WindowLanes corners[3] = {triangle[corner_of_part(mode, part, 0)],
                                    triangle[corner_of_part(mode, part, 1)],
                                    triangle[corner_of_part(mode, part, 2)]};
    const Shape shape = shape_of(&state->raster, corners[0], corners[1], corners[2], mode);
    const BoxLanes box = scissored(shape.box, bounds_in_tile(batch));
    const uint32_t live =
        bits_of_mask(less_int(splat_int(0), vector->parts & splat_int(1 << part)) &
                     less_float(splat_float(0), shape.denominator)) &
        ~empty_boxes(box);
    store_coverage(batch, slot, &shape, box, live);
    store_planes(batch, slot, &shape, corners, mode);
    store_float(primitives->z + slot, corners[0].z + offset);
    store_int(primitives->flags + slot, shape.flags | flags);
    store_int(primitives->ids + slot, labels[3]);
    if (mode == ZS_POLYGON_LINE && state->raster.line_stipple)
        store_int(primitives->stipple_start + slot,
                  stipple_starts(&state->raster, labels[part], &shape));
    if (state->depth.wide) {
        store_wide_depth(batch, vector, part, &shape);
        store_float(primitives->wide.offset + slot, offset);
    }
}

/* Returns the two rises merged, which is 0 where all three corners are the same. */
INLINE VInt store_rises(Rises *rises, uint32_t slot, VFloat first, VFloat second, VFloat third)
{
    store_float(rises->first + slot, first);
    store_float(rises->rise1 + slot, second - first);
    store_float(rises->rise2 + slot, third - first);
    return (VInt)(second - first) | (VInt)(third - first);
}

/* Back faces take their colours from further along the vertex. */
INLINE VFloat4 gather_varying(const Batch *batch, const SetupVector *vector, uint32_t varying,
                              uint32_t corner, uint32_t back)
{
    const Varyings *varyings = &batch->state->varyings;
    const size_t byte = sizeof(Vertex) + varying * sizeof(Quad);
    const VFloat4 front = gather_quads(corner_source(vector, corner, byte));
    if (varying >= varyings->back_count || !back)
        return front;
    const VFloat4 other =
        gather_quads(corner_source(vector, corner, byte + varyings->count * sizeof(Quad)));
    const VMask mask = mask_of_bits(back);
    return (VFloat4){select_float(mask, other.x, front.x), select_float(mask, other.y, front.y),
                     select_float(mask, other.z, front.z), select_float(mask, other.w, front.w)};
}

INLINE void mark_one_color(Primitives *primitives, uint32_t slot, VFloat4 color, VMask same)
{
    if (!bits_of_mask(same))
        return;
    const VFloat least = min_float(min_float(color.x, color.y), min_float(color.z, color.w));
    const VFloat most = max_float(max_float(color.x, color.y), max_float(color.z, color.w));
    same &= mask_not(less_float(least, splat_float(0)) | less_float(splat_float(1), most));
    const VMask white = same & equal_int((VInt)least, (VInt)splat_float(1));
    const VMask black =
        same & equal_int((VInt)color.x | (VInt)color.y | (VInt)color.z, splat_int(0));
    store_int(primitives->flags + slot,
              load_int(primitives->flags + slot) | flag_where(same, PRIMITIVE_ONE_COLOR) |
                  flag_where(white, PRIMITIVE_WHITE) | flag_where(black, PRIMITIVE_BLACK));
    store_int(primitives->pixels + slot, pack_color(color, false));
}

static void set_up_sprite(Rises rises[4], const SetupVector *vector)
{
    static const float corners[4][3] = {
        {0.5F, 1.5F, 0.5F}, {0.5F, 0.5F, 1.5F}, {0, 0, 0}, {1, 1, 1}};
    for (uint32_t part = 0; part < vector->part_count; part++)
        for (int i = 0; i < 4; i++)
            (void)store_rises(&rises[i], vector->slot + part * LANES, splat_float(corners[i][0]),
                              splat_float(corners[i][1]), splat_float(corners[i][2]));
}

INLINE void set_up_varying(Batch *batch, const SetupVector *vector, uint32_t varying, uint32_t back,
                           zs_polygon_mode mode)
{
    const bool flat = batch->state->raster.flat && varying < batch->state->varyings.color_count;
    Primitives *primitives = &batch->primitives;
    if (mode == ZS_POLYGON_POINT && batch->state->texturing.sprite_varyings >> varying & 1) {
        set_up_sprite(primitives->varyings[varying], vector);
        return;
    }
    VFloat4 values[3];
    UNROLLED
    for (uint32_t i = 0; i < 3; i++)
        values[2 - i] = flat && i ? values[2] : gather_varying(batch, vector, varying, 2 - i, back);
    for (uint32_t part = 0; part < (mode == ZS_POLYGON_FILL ? 1 : vector->part_count); part++) {
        const uint32_t slot = vector->slot + part * LANES;
        const VFloat4 *a = &values[corner_of_part(mode, part, 0)];
        const VFloat4 *b = &values[corner_of_part(mode, part, 1)];
        const VFloat4 *c = &values[corner_of_part(mode, part, 2)];
        Rises *rises = primitives->varyings[varying];
        const VInt differ = store_rises(&rises[0], slot, a->x, b->x, c->x) |
                            store_rises(&rises[1], slot, a->y, b->y, c->y) |
                            store_rises(&rises[2], slot, a->z, b->z, c->z) |
                            store_rises(&rises[3], slot, a->w, b->w, c->w);
        if (varying == 0)
            mark_one_color(primitives, slot, *a, equal_int(differ, splat_int(0)));
    }
}

INLINE void find_labels(const Batch *batch, const SetupVector *vector, VInt labels[4])
{
    VFloat4 quads = {0};
    if (batch->mode == ZS_POLYGON_LINE && batch->state->raster.line_stipple)
        quads = gather_quads(corner_source(vector, 3, 0));
    else if (batch->state->buffers & 1U << ZS_BUFFER_IDS)
        quads = gather_quads((QuadSource){vector->entries, COUNTING, 1, sizeof(Entry)});
    labels[0] = (VInt)quads.x;
    labels[1] = (VInt)quads.y;
    labels[2] = (VInt)quads.z;
    labels[3] = (VInt)quads.w;
}

INLINE void set_up_in_mode(Batch *batch, const SetupVector *vector, zs_polygon_mode mode)
{
    const DrawState *state = batch->state;
    WindowLanes triangle[3];
    UNROLLED
    for (uint32_t i = 0; i < 3; i++) {
        triangle[i] = gather_window(corner_source(vector, i, 0));
        triangle[i].x -= batch->tile.box.x0 * SUBPIXELS;
        triangle[i].y -= batch->tile.box.y0 * SUBPIXELS;
    }
    const VMask back =
        faces_back(&state->raster, signed_area(triangle[0], triangle[1], triangle[2]));
    const VFloat offset =
        state->raster.offset_in_mode[mode] ? polygon_offset(state, triangle) : splat_float(0);
    VInt labels[4];
    find_labels(batch, vector, labels);
    for (uint32_t part = 0; part < (mode == ZS_POLYGON_FILL ? 1 : vector->part_count); part++)
        set_up_part(batch, vector, part, triangle, labels, flag_where(back, PRIMITIVE_BACK), offset,
                    mode);
    for (uint32_t varying = 0; varying < state->varyings.count; varying++)
        set_up_varying(batch, vector, varying, bits_of_mask(back), mode);
}

static void set_up_vector(Batch *batch, const SetupVector *vector)
{
    if (batch->mode == ZS_POLYGON_FILL)
        set_up_in_mode(batch, vector, ZS_POLYGON_FILL);
    else if (batch->mode == ZS_POLYGON_LINE)
        set_up_in_mode(batch, vector, ZS_POLYGON_LINE);
    else
        set_up_in_mode(batch, vector, ZS_POLYGON_POINT);
}

#endif
