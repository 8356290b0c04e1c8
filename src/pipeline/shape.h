/* The shape that a triangle, line or point covers, as the half-planes of primitive.h. */
#ifndef ZSPAN_PIPELINE_SHAPE_H
#define ZSPAN_PIPELINE_SHAPE_H

#include "binned.h"
#include "pipeline/simd/arithmetic.h"
#include "primitive.h"

enum { HALF_PIXEL = SUBPIXELS / 2 };

/* The start of a Vertex, in every lane. */
typedef struct WindowLanes {
    VInt x, y;
    VFloat z, q;
} WindowLanes;

typedef struct BoxLanes {
    VInt x0, y0, x1, y1;
} BoxLanes;

/* A linear function of (dx, dy). */
typedef struct Gradient {
    VInt dx, dy;
} Gradient;

typedef struct Shape {
    BoxLanes box; /* before the scissor */
    VInt origin_x, origin_y;
    Gradient edge0, edge1;
    VInt line_width;
    VInt extent; /* modulo 2^32, so good for small shapes alone */
    /* The weights of corners 1 and 2 across the screen are these over `denominator`. */
    Gradient weight1, weight2;
    VFloat denominator; /* 0 if the shape is degenerate */
    VInt flags;
    VInt first_pixel, pixel_count; /* along a line's major axis */
} Shape;

INLINE WindowLanes gather_window(QuadSource vertices)
{
    const VFloat4 quads = gather_quads(vertices);
    return (WindowLanes){(VInt)quads.x, (VInt)quads.y, quads.z, quads.w};
}

INLINE VInt pixel_at_or_after(VInt subpixels)
{
    return (subpixels + (SUBPIXELS - 1)) >> SUBPIXEL_BITS;
}

INLINE VInt pixel_at_or_before(VInt subpixels)
{
    return subpixels >> SUBPIXEL_BITS;
}

INLINE BoxLanes scissored(BoxLanes box, Box bounds)
{
    return (BoxLanes){max_int(box.x0, splat_int(bounds.x0)), max_int(box.y0, splat_int(bounds.y0)),
                      min_int(box.x1, splat_int(bounds.x1)), min_int(box.y1, splat_int(bounds.y1))};
}

INLINE uint32_t empty_boxes(BoxLanes box)
{
    return sign_bits((box.x1 - box.x0) | (box.y1 - box.y0));
}

/* Multiplies as unsigned, where overflow wraps. */
INLINE VInt wrapping_product(VInt a, VInt b)
{
    return (VInt)((VUint)a * (VUint)b);
}

/* Twice the area, positive if counter-clockwise. Products of 24-bit numbers are exact in double,
 * so the sign is right however thin the triangle. */
INLINE VFloat signed_area(WindowLanes a, WindowLanes b, WindowLanes c)
{
    return float_of_double(double_of_int(b.x - a.x) * double_of_int(c.y - a.y) -
                           double_of_int(c.x - a.x) * double_of_int(b.y - a.y));
}

INLINE VMask faces_back(const Raster *raster, VFloat area)
{
    return less_float(raster->clockwise ? -area : area, splat_float(0));
}

/* In subpixels. */
INLINE BoxLanes corner_bounds(WindowLanes a, WindowLanes b, WindowLanes c)
{
    return (BoxLanes){min_int(min_int(a.x, b.x), c.x), min_int(min_int(a.y, b.y), c.y),
                      max_int(max_int(a.x, b.x), c.x), max_int(max_int(a.y, b.y), c.y)};
}

INLINE BoxLanes pixels_around(BoxLanes subpixels, int32_t reach)
{
    return (BoxLanes){
        pixel_at_or_after(subpixels.x0 - reach), pixel_at_or_after(subpixels.y0 - reach),
        pixel_at_or_before(subpixels.x1 + reach), pixel_at_or_before(subpixels.y1 + reach)};
}

INLINE Shape triangle_shape(const Raster *raster, WindowLanes a, WindowLanes b, WindowLanes c)
{
    const VFloat area = signed_area(a, b, c);
    const VMask flip = less_float(area, splat_float(0));
    const Gradient toward_b = {negate_where(flip, c.y - a.y), negate_where(flip, a.x - c.x)};
    const Gradient toward_c = {negate_where(flip, a.y - b.y), negate_where(flip, b.x - a.x)};
    return (Shape){.box = pixels_around(corner_bounds(a, b, c), raster->sample_reach),
                   .origin_x = a.x,
                   .origin_y = a.y,
                   .edge0 = toward_b,
                   .edge1 = toward_c,
                   .extent = (VInt)((VUint)wrapping_product(toward_b.dx, b.x - a.x) +
                                    (VUint)wrapping_product(toward_b.dy, b.y - a.y)),
                   .weight1 = toward_b,
                   .weight2 = toward_c,
                   .denominator = abs_float(area)};
}

/* A line's end, seen along its major axis in the direction of travel. */
typedef struct LineEnd {
    VInt along, across;
} LineEnd;

INLINE VInt distance_to_center(VInt subpixels)
{
    return abs_int(((subpixels + HALF_PIXEL) & (SUBPIXELS - 1)) - HALF_PIXEL);
}

/* The diamond-exit rule: a line has the pixels whose diamond it leaves. From this end onward, that
 * is first the pixel whose diamond the end is in, and otherwise the next centre. */
INLINE VInt first_pixel_left(LineEnd end)
{
    const VMask in_diamond = less_int(
        distance_to_center(end.along) + distance_to_center(end.across), splat_int(HALF_PIXEL));
    return select_int(in_diamond, pixel_at_or_before(end.along + HALF_PIXEL),
                      pixel_at_or_after(end.along));
}

/* Width is measured along the minor axis, as OpenGL has it. An antialiased line is widened there so
 * that it has its true width at any slope. */
INLINE VInt minor_axis_width(const Raster *raster, VInt along, VInt across)
{
    if (!raster->smooth_lines && !raster->sample_reach)
        return splat_int(raster->line_width);
    const VFloat slope = float_of_int(across) / float_of_int(max_int(along, splat_int(1)));
    return round_to_int(sqrt_float(1.0F + slope * slope) * ((float)raster->line_width / 2)) * 2;
}

INLINE Gradient from_major_axis(VMask y_major, VInt along, VInt across)
{
    return (Gradient){select_int(y_major, across, along), select_int(y_major, along, across)};
}

INLINE Shape line_shape(const Raster *raster, WindowLanes a, WindowLanes b)
{
    const VInt zero = {0};
    const VMask y_major = less_int(abs_int(b.x - a.x), abs_int(b.y - a.y));
    const VMask backward = less_int(select_int(y_major, b.y - a.y, b.x - a.x), zero);
    const LineEnd from = {negate_where(backward, select_int(y_major, a.y, a.x)),
                          select_int(y_major, a.x, a.y)};
    const LineEnd to = {negate_where(backward, select_int(y_major, b.y, b.x)),
                        select_int(y_major, b.x, b.y)};
    const VInt length = to.along - from.along;
    const VInt width = minor_axis_width(raster, length, to.across - from.across);
    const VInt first = first_pixel_left(from);
    const VInt end = first_pixel_left(to);
    /* The first centre can lie half a pixel before the start. A thin line is then still in the
     * start's own row. */
    const bool thin = raster->line_width == SUBPIXELS && !raster->sample_reach;
    const VInt reach = (width >> 1) + (thin ? 0 : HALF_PIXEL + raster->sample_reach * 2);
    const Gradient low =
        from_major_axis(y_major, select_int(backward, 1 - end, first),
                        pixel_at_or_after(min_int(from.across, to.across) - reach));
    const Gradient high =
        from_major_axis(y_major, select_int(backward, -first, end - 1),
                        pixel_at_or_before(max_int(from.across, to.across) + reach));
    /* Where a level line runs between two rows OpenGL takes the lower, against the top-left rule.
     */
    const VInt tie_break = flag_where(equal_int(a.y, b.y), 1);
    const Gradient to_side = from_major_axis(y_major, zero, (width >> 1) + tie_break);
    /* A line's first centre can lie before its start. Counting it as a pixel long at least bounds
     * how far colour and depth are extrapolated there. */
    const VInt weighed_length =
        select_int(less_int(zero, length), max_int(length, zero + SUBPIXELS), zero);
    return (Shape){
        .box = {low.dx, low.dy, high.dx, high.dy},
        .origin_x = a.x - to_side.dx,
        .origin_y = a.y - to_side.dy,
        .edge0 = from_major_axis(y_major, negate_where(backward, from.across - to.across), length),
        .line_width = width,
        .extent = wrapping_product(width, length),
        .weight1 = from_major_axis(y_major, negate_where(backward, splat_int(1)), zero),
        .denominator = float_of_int(weighed_length),
        .flags = flag_where(y_major, PRIMITIVE_Y_MAJOR) | flag_where(backward, PRIMITIVE_BACKWARD),
        .first_pixel = first,
        .pixel_count = max_int(end - first, zero)};
}

/* In subpixels. */
INLINE VInt point_sizes(const Raster *raster, WindowLanes center)
{
    return raster->sized_points
               ? round_to_int(clamp_float(center.q, 0, 2 * ZS_MAX_POINT_SIZE * SUBPIXELS))
               : splat_int(raster->point_size);
}

INLINE Shape point_shape(const Raster *raster, WindowLanes center)
{
    const VInt radius = (point_sizes(raster, center) >> 1) + raster->sample_reach;
    return (Shape){.box = {pixel_at_or_before(center.x - radius) + 1,
                           pixel_at_or_before(center.y - radius) + 1,
                           pixel_at_or_before(center.x + radius),
                           pixel_at_or_before(center.y + radius)},
                   .origin_x = center.x,
                   .origin_y = center.y,
                   .denominator = splat_float(1)};
}

INLINE Shape shape_of(const Raster *raster, WindowLanes a, WindowLanes b, WindowLanes c,
                      zs_polygon_mode mode)
{
    if (mode == ZS_POLYGON_FILL)
        return triangle_shape(raster, a, b, c);
    return mode == ZS_POLYGON_LINE ? line_shape(raster, a, b) : point_shape(raster, a);
}

#endif
