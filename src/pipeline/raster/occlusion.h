/* Coarse depth rejection, for batches with large primitives whose only effect is to replace farther
 * fragments. Depths here are window z times the state's occlusion_sign: the greater, the farther.
 */
#ifndef ZSPAN_PIPELINE_RASTER_OCCLUSION_H
#define ZSPAN_PIPELINE_RASTER_OCCLUSION_H

#include <math.h>

#include "pipeline/block.h"
#include "pipeline/depth_plane.h"
#include "pipeline/quantize.h"

enum { MOST_LAYER_ROUNDS = 4 };

/* The offset from an origin to the middle of some pixels, and from there to their ends. */
typedef struct Swing {
    VFloat middle, reach;
} Swing;

INLINE Swing swing_of_pixels(VInt first, VInt last, const float *origins)
{
    return (Swing){float_of_int((first + last) * HALF_PIXEL) - load_float(origins),
                   float_of_int((last - first + 1) * HALF_PIXEL)};
}

/* Bounds the depth of a vector of primitives over their boxes. The margin is such that two whose
 * bounds are apart have different codes. */
static void bound_depths(const DrawState *state, Primitives *primitives, uint32_t slot)
{
    const DepthRule *rule = &state->depth;
    const VInt low = load_int(primitives->box_low + slot) >> SUBPIXEL_BITS;
    const VInt high = load_int(primitives->box_high + slot) >> SUBPIXEL_BITS;
    const Swing dx = swing_of_pixels(low & 0xff, high & 0xff, primitives->origin_x + slot);
    const Swing dy = swing_of_pixels(low >> 16, high >> 16, primitives->origin_y + slot);
    const VFloat first = load_float(primitives->z + slot);
    const VFloat z_dx = load_float(primitives->z_slopes.dx + slot);
    const VFloat z_dy = load_float(primitives->z_slopes.dy + slot);
    const VFloat middle = first + z_dx * dx.middle + z_dy * dy.middle;
    VFloat reach = abs_float(z_dx) * dx.reach + abs_float(z_dy) * dy.reach;
    reach +=
        (reach + abs_float(first) + abs_float(z_dx * dx.middle) + abs_float(z_dy * dy.middle)) *
        PLANE_ERROR;
    const float margin = (float)rule->step + PLANE_ERROR;
    const VFloat lowest = clamp_float(middle - reach, rule->single_low, rule->single_high) - margin;
    const VFloat highest =
        margin - clamp_float(-middle - reach, -rule->single_high, -rule->single_low);
    const VMask unused = equal_int(load_int(primitives->block_count + slot), splat_int(0));
    const bool forward = state->occlusion_sign > 0;
    store_float(primitives->nearest + slot,
                select_float(unused, splat_float(INFINITY), forward ? lowest : -highest));
    store_float(primitives->farthest + slot,
                select_float(unused, splat_float(INFINITY), forward ? highest : -lowest));
}

static bool any_is_large(const Primitives *primitives, uint32_t slot_count)
{
    VInt counts = {0};
    for (uint32_t slot = 0; slot < slot_count; slot += LANES)
        counts |= load_int(primitives->block_count + slot);
    return sign_bits(counts) != 0;
}

/* The depth where the batch's nearest layer ends: every primitive is wholly before it or wholly
 * beyond it. That layer can then be drawn first, whatever the order of submission, and hide the
 * rest. Infinity if there is no such gap. */
static float find_first_layer(const Primitives *primitives, uint32_t slot_count)
{
    float end = INFINITY;
    for (uint32_t slot = 0; slot < slot_count; slot++)
        end = primitives->farthest[slot] < end ? primitives->farthest[slot] : end;
    for (int round = 0; round < MOST_LAYER_ROUNDS; round++) {
        const float before = end;
        bool any_beyond = false;
        for (uint32_t slot = 0; slot < slot_count; slot++) {
            if (primitives->nearest[slot] > end)
                any_beyond |= primitives->nearest[slot] < INFINITY;
            else if (primitives->farthest[slot] > end)
                end = primitives->farthest[slot];
        }
        if (end == before)
            return any_beyond ? end : INFINITY;
    }
    return INFINITY;
}

/* Codes, changed so that as signed numbers the greater is the farther. */
INLINE VInt in_depth_order(const DrawState *state, VInt codes)
{
    return codes ^ (state->occlusion_sign > 0 ? INT32_MIN : INT32_MAX);
}

/* The farthest that the depth buffer holds in a box, in depth order; or any depth there that is
 * `enough` or farther. Looking costs a few hundredths of what drawing there would. */
static int32_t farthest_in_buffer(const Batch *batch, Box box, int32_t enough)
{
    if (!(batch->tile.open & 1U << ZS_BUFFER_DEPTH))
        return INT32_MAX;
    const VInt order = in_depth_order(batch->state, splat_int(0));
    const size_t last = (size_t)(box.y1 / BLOCK_HEIGHT - box.y0 / BLOCK_HEIGHT) * LANES;
    VInt farthest = splat_int(INT32_MIN);
    for (uint32_t sample = 0; sample < batch->state->sample_count; sample++) {
        const uint32_t *band = block_in_plane(batch->tile.planes[ZS_BUFFER_DEPTH],
                                              (Place)(box.y0 / BLOCK_HEIGHT), sample);
        for (int32_t strip = box.x0 / BLOCK_WIDTH; strip <= box.x1 / BLOCK_WIDTH; strip++) {
            const uint32_t *codes = band + (size_t)strip * STRIP_PIXELS;
            for (size_t i = 0; 2 * i <= last; i += LANES) /* from both ends */
                farthest = max_int(farthest, max_int(load_int(codes + i) ^ order,
                                                     load_int(codes + last - i) ^ order));
            if (bits_of_mask(less_int(farthest, splat_int(enough))) != ALL_LANES)
                return greatest_lane(farthest);
        }
    }
    return greatest_lane(farthest);
}

/* The nearest that each primitive of a vector comes, in depth order. */
static VInt nearest_codes(const Batch *batch, uint32_t slot)
{
    const DrawState *state = batch->state;
    const VDouble nearest = double_of_float(load_float(batch->primitives.nearest + slot));
    return in_depth_order(state,
                          quantize_double(&state->depth, nearest * (double)state->occlusion_sign));
}

/* Blocks that still wait to be tested can only bring the buffer nearer. */
static bool is_hidden(const Batch *batch, uint32_t slot, Box box)
{
    if (!batch->state->occlusion_sign)
        return false;
    const int32_t nearest = nearest_codes(batch, slot / LANES * LANES)[slot % LANES];
    return farthest_in_buffer(batch, box, nearest) < nearest;
}

#endif
