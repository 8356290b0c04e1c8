/* Coarse depth rejection, for large primitives whose only effect is to replace farther fragments.
 * Depths here are window z times the state's occlusion_sign, so that the greater is the farther. */
#ifndef ZSPAN_OCCLUSION_H
#define ZSPAN_OCCLUSION_H

#include "block.h"
#include "quantize.h"
#include "shape.h"

/* Several times the rounding error of a plane that is evaluated in single precision. */
static const float PLANE_ERROR = 0x1p-20F;

/* A linear function's value at the middle of a box, and how far it can be from that within it. */
typedef struct Swing {
    VFloat middle, reach;
} Swing;

/* The pixels of the tile that may be drawn, counted from its first. */
INLINE Box bounds_in_tile(const Batch *batch)
{
    const Box tile = batch->tile.box;
    const Box box = box_overlap(batch->state->raster.bounds, tile);
    return (Box){box.x0 - tile.x0, box.y0 - tile.y0, box.x1 - tile.x0, box.y1 - tile.y0};
}

INLINE Swing swing_over(VFloat at_origin, VFloat per_dx, VFloat per_dy, Swing dx, Swing dy)
{
    const VFloat reach = abs_float(per_dx) * dx.reach + abs_float(per_dy) * dy.reach;
    const VFloat size =
        abs_float(at_origin) + abs_float(per_dx * dx.middle) + abs_float(per_dy * dy.middle);
    return (Swing){at_origin + per_dx * dx.middle + per_dy * dy.middle,
                   reach + (reach + size) * PLANE_ERROR};
}

INLINE Swing swing_of_pixels(VInt first, VInt last, VInt origin)
{
    return (Swing){float_of_int((first + last) * HALF_PIXEL - origin),
                   float_of_int((last - first + 1) * HALF_PIXEL)};
}

INLINE uint32_t surely_inside(VFloat at_origin, VInt a, VInt b, Swing dx, Swing dy)
{
    const Swing edge = swing_over(at_origin, float_of_int(a), float_of_int(b), dx, dy);
    return bits_of_mask(less_float(edge.reach, edge.middle));
}

INLINE uint32_t covers_tile(const Batch *batch, const Shape *shape, BoxLanes box, Swing dx,
                            Swing dy)
{
    const Box tile = batch->tile.box;
    const Gradient e0 = shape->edge0;
    const Gradient e1 = shape->edge1;
    const VInt short_of =
        box.x0 | box.y0 | (tile.x1 - tile.x0 - box.x1) | (tile.y1 - tile.y0 - box.y1);
    return bits_of_mask(equal_int(short_of, splat_int(0))) &
           surely_inside(splat_float(0), e0.dx, e0.dy, dx, dy) &
           surely_inside(splat_float(0), e1.dx, e1.dy, dx, dy) &
           surely_inside(shape->denominator, -e0.dx - e1.dx, -e0.dy - e1.dy, dx, dy);
}

/* Finds each primitive's nearest depth, and brings the batch's horizon up to the farthest depth of
 * any of `triangles` that covers the whole tile. The margin keeps their codes apart. */
INLINE void bound_depths(Batch *batch, uint32_t slot, const Shape *shape, BoxLanes box,
                         uint32_t triangles)
{
    const DepthRule *rule = &batch->state->depth;
    Primitives *primitives = &batch->primitives;
    const Swing dx = swing_of_pixels(box.x0, box.x1, shape->origin_x);
    const Swing dy = swing_of_pixels(box.y0, box.y1, shape->origin_y);
    const Swing z =
        swing_over(load_float(primitives->z + slot), load_float(primitives->z_slopes.dx + slot),
                   load_float(primitives->z_slopes.dy + slot), dx, dy);
    const float margin = (float)rule->step + PLANE_ERROR;
    const VFloat lowest =
        clamp_float(z.middle - z.reach, rule->single_low, rule->single_high) - margin;
    const VFloat minus_highest =
        clamp_float(-z.middle - z.reach, -rule->single_high, -rule->single_low) - margin;
    const bool forward = batch->state->occlusion_sign > 0;
    store_float(primitives->large.nearest + slot, forward ? lowest : minus_highest);
    const VFloat farthest = forward ? -minus_highest : -lowest;
    for (uint32_t lanes = triangles & covers_tile(batch, shape, box, dx, dy); lanes;
         lanes &= lanes - 1) {
        const float depth = farthest[__builtin_ctz(lanes)];
        batch->horizon = depth < batch->horizon ? depth : batch->horizon;
    }
}

/* Looking costs a few hundredths of what drawing would. */
static bool is_behind_buffer(const Batch *batch, float nearest, Box box)
{
    const DrawState *state = batch->state;
    const VInt flip = splat_int(state->occlusion_sign > 0 ? INT32_MIN : INT32_MAX);
    const VInt limit =
        quantize_double(&state->depth, splat_double(nearest * (double)state->occlusion_sign)) ^
        flip;
    for (int32_t strip = box.x0 / BLOCK_WIDTH; strip <= box.x1 / BLOCK_WIDTH; strip++) {
        const uint32_t *codes = batch->tile.planes[ZS_BUFFER_DEPTH] + (size_t)strip * STRIP_PIXELS;
        VInt farthest = splat_int(INT32_MIN);
        for (int32_t band = box.y0 / BLOCK_HEIGHT; band <= box.y1 / BLOCK_HEIGHT; band++)
            farthest = max_int(farthest, load_int(codes + (size_t)band * LANES) ^ flip);
        if (bits_of_mask(less_int(farthest, limit)) != ALL_LANES)
            return false;
    }
    return true;
}

/* A primitive beyond the horizon is hidden even if it comes before the one that hides it: nothing
 * that it wrote would be left. Blocks that still wait can only bring the buffer nearer. */
static bool is_hidden(const Batch *batch, uint32_t slot, Box box)
{
    if (!batch->state->occlusion_sign)
        return false;
    const float nearest = batch->primitives.large.nearest[slot];
    const bool can_look =
        batch->state->sample_count == 1 && batch->tile.open & 1U << ZS_BUFFER_DEPTH;
    return nearest > batch->horizon || (can_look && is_behind_buffer(batch, nearest, box));
}

#endif
