/* How a primitive's depth changes across the screen. */
#ifndef ZSPAN_PIPELINE_DEPTH_PLANE_H
#define ZSPAN_PIPELINE_DEPTH_PLANE_H

#include "shape.h"

/* Several times the rounding error of a plane that is evaluated in single precision. */
static const float PLANE_ERROR = 0x1p-20F;

typedef struct PlaneLanes {
    VFloat dx, dy;
} PlaneLanes;

/* Across a sliver the two terms of a slope are huge and all but cancel, so depth sums them in
 * double. */
INLINE VFloat depth_slope(VInt weight1, VInt weight2, const WindowLanes corners[3])
{
    const VDouble first = double_of_float(corners[0].z);
    return float_of_double(double_of_int(weight1) * (double_of_float(corners[1].z) - first) +
                           double_of_int(weight2) * (double_of_float(corners[2].z) - first));
}

INLINE PlaneLanes depth_plane(const Shape *shape, const WindowLanes corners[3])
{
    const VFloat reciprocal = 1.0F / shape->denominator;
    return (PlaneLanes){depth_slope(shape->weight1.dx, shape->weight2.dx, corners) * reciprocal,
                        depth_slope(shape->weight1.dy, shape->weight2.dy, corners) * reciprocal};
}

/* A float buffer's step depends on the exponent of the largest z. */
INLINE VFloat polygon_offset(const DrawState *state, const WindowLanes corners[3])
{
    const Shape shape = triangle_shape(&state->raster, corners[0], corners[1], corners[2]);
    const PlaneLanes z = depth_plane(&shape, corners);
    const VFloat slope = select_float(less_float(splat_float(0), shape.denominator),
                                      max_float(abs_float(z.dx), abs_float(z.dy)), splat_float(0));
    VFloat step = splat_float((float)state->depth.step);
    if (state->depth.is_float) {
        const VFloat largest = max_float(max_float(corners[0].z, corners[1].z), corners[2].z);
        step = (VFloat)((VInt)largest & 0x7f800000) * FLT_EPSILON;
    }
    return slope * (state->raster.offset_factor * SUBPIXELS) + step * state->raster.offset_units;
}

#endif
