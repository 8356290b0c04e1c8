/* Primitive assembly: every kind of draw becomes a list of triangles, lines or points. */
#ifndef ZSPAN_PIPELINE_GEOMETRY_ASSEMBLE_H
#define ZSPAN_PIPELINE_GEOMETRY_ASSEMBLE_H

#include "front_end.h"
#include "pipeline/simd/simd.h"

/* The elements at the corners of a primitive. The last one always gives the flat colour. */
typedef struct Assembled {
    uint32_t elements[3];
    uint32_t
        boundary; /* bit i: the edge from corner i belongs to the outline, and is no diagonal */
} Assembled;

INLINE Assembled assemble_primitive(const Draw *draw, uint32_t n)
{
    const uint32_t odd = n & 1;
    switch (draw->primitive) {
    case ZS_TRIANGLES: return (Assembled){{3 * n, 3 * n + 1, 3 * n + 2}, 7};
    case ZS_TRIANGLE_STRIP: return (Assembled){{n + odd, n + 1 - odd, n + 2}, 7};
    case ZS_TRIANGLE_FAN: return (Assembled){{0, n + 1, n + 2}, 7};
    case ZS_QUADS: return (Assembled){{2 * n - odd, 2 * n + 1 - odd, 2 * (n | 1) + 1}, 5 - 2 * odd};
    case ZS_QUAD_STRIP: return (Assembled){{n + odd, n + 1 - 2 * odd, (n | 1) + 2}, 3 + 2 * odd};
    case ZS_POLYGON:
        return (Assembled){{n + 1, n + 2, 0},
                           1U | (n + 1 == draw->primitive_count ? 2 : 0) | (n == 0 ? 4 : 0)};
    case ZS_LINES: return (Assembled){{2 * n, 2 * n + 1}, 0};
    case ZS_LINE_STRIP: return (Assembled){{n, n + 1}, 0};
    case ZS_LINE_LOOP: return (Assembled){{n, n + 1 < draw->element_count ? n + 1 : 0}, 0};
    default: return (Assembled){{n}, 0};
    }
}

/* How far to shift an assembled primitive's number to get that of the caller's primitive. */
INLINE uint32_t id_shift(zs_primitive primitive)
{
    if (primitive == ZS_POLYGON)
        return 32;
    return primitive == ZS_QUADS || primitive == ZS_QUAD_STRIP;
}

INLINE int32_t primitive_id(const Draw *draw, uint32_t n)
{
    return (int32_t)((uint32_t)draw->first_id + ((uint64_t)n >> id_shift(draw->primitive)));
}

/* Whether assembled primitive n starts a line, strip or outline, and so its stipple pattern. */
static bool starts_stipple(const Draw *draw, uint32_t n)
{
    if (draw->primitive == ZS_LINE_STRIP || draw->primitive == ZS_LINE_LOOP)
        return n == 0;
    return n == 0 || primitive_id(draw, n) != primitive_id(draw, n - 1);
}

/* Bit i: the line and point modes draw corner i of primitive n, or the edge from it. */
INLINE uint32_t shown_parts(const Draw *draw, uint32_t n)
{
    if (draw->corner_count < 3)
        return 1;
    const Assembled triangle = assemble_primitive(draw, n);
    const bool has_flags = draw->primitive == ZS_TRIANGLES || draw->primitive == ZS_QUADS ||
                           draw->primitive == ZS_POLYGON;
    if (!draw->edge_flags || !has_flags)
        return triangle.boundary;
    uint32_t shown = 0;
    for (int i = 0; i < 3; i++)
        shown |= (uint32_t)(draw->edge_flags[triangle.elements[i]] != 0) << i;
    return triangle.boundary & shown;
}

INLINE uint32_t index_at(const void *indices, zs_index_type type, size_t i)
{
    return type == ZS_INDEX_UINT16 ? ((const uint16_t *)indices)[i]
                                   : ((const uint32_t *)indices)[i];
}

INLINE VInt load_indices(const void *indices, zs_index_type type, size_t first)
{
    if (type == ZS_INDEX_UINT32)
        return load_int((const uint32_t *)indices + first);
    uint16_t __attribute__((vector_size(2 * LANES))) narrow;
    memcpy(&narrow, (const uint16_t *)indices + first, sizeof narrow);
    return __builtin_convertvector(narrow, VInt);
}

INLINE uint32_t vertex_of_element(const Draw *draw, uint32_t element)
{
    return draw->indices ? index_at(draw->indices, draw->index_type, element) : element;
}

/* For at least a vector of them. The top bit is flipped, so that they order as signed. */
INLINE VertexRange range_of_vectors(const void *indices, zs_index_type type, size_t count)
{
    VInt least = load_indices(indices, type, count - LANES) ^ INT32_MIN;
    VInt greatest = least;
    IN_FOURS
    for (size_t i = 0; i < count - LANES; i += LANES) {
        const VInt some = load_indices(indices, type, i) ^ INT32_MIN;
        least = min_int(least, some);
        greatest = max_int(greatest, some);
    }
    return (VertexRange){(uint32_t)(least_lane(least) ^ INT32_MIN),
                         (uint32_t)(greatest_lane(greatest) ^ INT32_MIN)};
}

static VertexRange index_range(const void *indices, zs_index_type type, uint32_t count)
{
    if (count >= LANES)
        return type == ZS_INDEX_UINT32 ? range_of_vectors(indices, ZS_INDEX_UINT32, count)
                                       : range_of_vectors(indices, ZS_INDEX_UINT16, count);
    VertexRange range = {UINT32_MAX, 0};
    for (size_t i = 0; i < count; i++) {
        const uint32_t index = index_at(indices, type, i);
        range = (VertexRange){index < range.first ? index : range.first,
                              index > range.last ? index : range.last};
    }
    return range;
}

/* The vertices of `count` elements in a row. */
static void copy_elements(const Draw *draw, uint32_t first, uint32_t count, uint32_t *vertices)
{
    const void *const indices = draw->indices;
    const zs_index_type type = draw->index_type;
    uint32_t i = 0;
    for (; i + LANES <= count; i += LANES)
        store_int(vertices + i, indices ? load_indices(indices, type, (size_t)first + i)
                                        : (VInt)((VUint)lane_numbers() + (first + i)));
    for (; i < count; i++)
        vertices[i] = vertex_of_element(draw, first + i);
}

/* The corners of primitives first to first + count - 1: the draw's own indices if they will do, and
 * otherwise `room`, filled. */
static const uint32_t *assemble(const Draw *draw, uint32_t first, uint32_t count,
                                uint32_t *restrict room)
{
    const uint32_t corners = draw->corner_count;
    if (draw->primitive == ZS_TRIANGLES || draw->primitive == ZS_LINES ||
        draw->primitive == ZS_POINTS) {
        if (draw->indices && draw->index_type == ZS_INDEX_UINT32)
            return (const uint32_t *)draw->indices + (size_t)first * corners;
        copy_elements(draw, first * corners, count * corners, room);
        return room;
    }
    uint32_t *vertices = room;
    for (uint32_t n = first; n < first + count; n++, vertices += corners) {
        const Assembled primitive = assemble_primitive(draw, n);
        UNROLLED
        for (int i = 0; i < 3; i++) /* a line's third is element 0, and is overwritten */
            vertices[i] = vertex_of_element(draw, primitive.elements[i]);
    }
    return room;
}

#endif
