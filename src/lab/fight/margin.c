/* Adds up what can move a surface's depth: snapping, each rounding of the pipeline, and the step.
 *
 * Snapping is taken at its worst. The many roundings of single precision never all go one way, so
 * their sum is taken at over four standard deviations. Nor do those two reach their worst together:
 * they are independent, and add as the sides of a right angle. */
#include "margin.h"

#include <float.h>
#include <string.h>

#include "lab/setup.h"
#include "math/elementary.h"
#include "math/parts.h"

/* The most that one rounding to float32 changes a number, as a share of it. */
static const double ROUNDING = FLT_EPSILON / 2;
static const double SNAP_PIXELS = 1.0 / 512;
/* At an outline a facet may be steep enough to explain any step, but it is thinner than a pixel. */
static const double COARSE_PIXELS = 4;
/* In roundings: a row of the matrix as it places a plane, the same as it makes clip z or w, and the
 * steps across a triangle, whose size the viewport bounds. */
static const double PLANE_ROUNDINGS = 3, CLIP_ROUNDINGS = 1.5, STEPPING_ROUNDINGS = 4;

Gauge gauge_of(const View *view)
{
    const Camera *camera = &view->camera;
    const zs_depth_scale *scale = &camera->depth;
    const zs_depth_range range = range_in_force(scale->range);
    const zs_rect viewport = camera->window.viewport;
    const double span = range.to - range.from;
    Gauge gauge = {camera,
                   setup_of_view(view).precision == ZS_PRECISION_SINGLE,
                   view->settings.depth_clamp.value,
                   camera->window.clip_depth == ZS_CLIP_DEPTH_ZERO ? span : span / 2,
                   .away = view_nearer_is_greater(view) ? -1 : 1,
                   .slip_pixels = SNAP_PIXELS};
    gauge.z_offset = range.to - gauge.z_scale;
    if (scale->format.type == ZS_DEPTH_FIXED)
        gauge.fixed_step = zs_depth_decode(scale->format, 1);
    if (scale->mapping == ZS_MAPPING_LINEAR)
        gauge.mapping_rate = fabs(span / (scale->far_distance - scale->near_distance));
    if (scale->mapping == ZS_MAPPING_LOG)
        gauge.mapping_rate =
            fabs(span / (M_LN2 * elementary_log2(scale->far_distance / scale->near_distance)));
    if (gauge.is_single)
        gauge.slip_pixels += STEPPING_ROUNDINGS * ROUNDING * fmax(viewport.width, viewport.height);
    return gauge;
}

/* From a float32 of this size to the next. */
static double float_step(double z)
{
    uint64_t bits = 0;
    memcpy(&bits, &z, sizeof bits);
    bits &= UINT64_C(0x7ff) << 52;
    memcpy(&z, &bits, sizeof z);
    return (z > FLT_MIN ? z : FLT_MIN) * FLT_EPSILON;
}

/* A spot in window z. */
typedef struct Depth {
    double z;
    double rate; /* for a unit of distance */
    double step, offset;
    double snapping, drift, error; /* the last includes the others */
} Depth;

static Depth project(const Gauge *gauge, const Spot *spot, double distance)
{
    const zs_depth_scale *scale = &gauge->camera->depth;
    if (scale->mapping != ZS_MAPPING_PROJECTIVE)
        return (Depth){zs_depth_window_z(scale, distance),
                       .rate =
                           gauge->mapping_rate / (scale->mapping == ZS_MAPPING_LOG ? distance : 1)};
    const double *m = gauge->camera->projection.m;
    const double q = 1 / (m[15] - m[11] * distance);
    const double terms = 2 * fabs(m[10]) * spot->depth_terms + fabs(m[14]);
    return (Depth){gauge->z_scale * (m[14] - m[10] * distance) * q + gauge->z_offset,
                   fabs(gauge->z_scale * (m[14] * m[11] - m[10] * m[15])) * q * q,
                   .error = CLIP_ROUNDINGS * ROUNDING * fabs(gauge->z_scale * terms * q)};
}

static Depth depth_of(const Gauge *gauge, const Spot *spot)
{
    const zs_depth_scale *scale = &gauge->camera->depth;
    const double distance =
        gauge->clamps ? fmin(fmax(spot->distance, scale->near_distance), scale->far_distance)
                      : spot->distance;
    const double across = fabs(spot->slope.x);
    const double up = fabs(spot->slope.y);
    Depth depth = project(gauge, spot, distance);
    if (distance != spot->distance)
        depth.rate = 0;
    depth.drift =
        gauge->is_single ? depth.rate * PLANE_ROUNDINGS * ROUNDING * spot->plane_terms : 0;
    const double arithmetic = depth.error + float_step(depth.z) + depth.drift;
    depth.step = gauge->fixed_step > 0 ? gauge->fixed_step : float_step(depth.z);
    depth.offset =
        spot->factor * depth.rate * (across > up ? across : up) + spot->units * depth.step;
    depth.snapping = depth.rate * (across + up) * SNAP_PIXELS;
    depth.error =
        depth.rate * (across + up) * gauge->slip_pixels + (gauge->is_single ? arithmetic : 0);
    return depth;
}

static double length_of(double x, double y)
{
    return sqrt(x * x + y * y);
}

static double pixel_size(const Gauge *gauge, double distance)
{
    const double *m = gauge->camera->projection.m;
    return 2 * fabs(m[15] - m[11] * distance) /
           (length_of(m[1], m[5]) * gauge->camera->window.viewport.height);
}

Margin margin_between(const Gauge *gauge, const Spot *spot, const Spot *rival)
{
    const Depth one = depth_of(gauge, spot);
    const Depth other = depth_of(gauge, rival);
    const double step = one.step > other.step ? one.step : other.step;
    const double snapping = one.snapping + other.snapping;
    const double error = one.error + other.error;
    const double need = step + error;
    return (Margin){gauge->away * (other.z - one.z),
                    other.offset - one.offset,
                    need,
                    step + length_of(snapping, error - snapping),
                    snapping,
                    one.drift + other.drift,
                    length_of(other.rate * rival->slope.x - one.rate * spot->slope.x,
                              other.rate * rival->slope.y - one.rate * spot->slope.y),
                    need / (one.rate * spot->obliquity),
                    .is_coarse =
                        one.step > COARSE_PIXELS * one.rate * pixel_size(gauge, spot->distance)};
}

Margin margin_to_background(const Gauge *gauge, const Spot *spot)
{
    const Depth depth = depth_of(gauge, spot);
    /* Rounding down takes a surface away from a buffer of ones, and toward one of zeros. */
    const bool rounds_down =
        gauge->fixed_step > 0 && gauge->camera->depth.format.rounding == ZS_ROUND_FLOOR;
    const double steps = rounds_down ? gauge->away < 0 : 0.5;
    const double need = steps * depth.step + depth.error;
    return (Margin){gauge->away > 0 ? 1 - depth.z : depth.z, -depth.offset, need, need,
                    .parting = depth.rate * length_of(spot->slope.x, spot->slope.y)};
}
