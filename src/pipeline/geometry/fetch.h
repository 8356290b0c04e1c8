/* Vertex fetch: from the caller's arrays, of any type and stride, into lanes. */
#ifndef ZSPAN_PIPELINE_GEOMETRY_FETCH_H
#define ZSPAN_PIPELINE_GEOMETRY_FETCH_H

#include "pipeline/simd/color.h"
#include "pipeline/work.h"

typedef struct VDouble4 {
    VDouble x, y, z, w;
} VDouble4;

/* The vertices that fill the lanes, counted from Draw.vertex_base. */
typedef struct VertexLanes {
    const uint32_t *vertices;
    /* How many more vertices the arrays are known to hold after the highest of these. */
    uint32_t spare;
    bool in_a_row;
} VertexLanes;

static void read_vertex(const Attribute *attribute, uint32_t vertex, double value[4])
{
    const uint8_t *data = attribute->data + (size_t)vertex * attribute->stride;
    value[0] = value[1] = value[2] = 0;
    value[3] = 1;
    for (size_t i = 0; i < 4 && i < attribute->components; i++) {
        float single = (float)data[i] * (1 / 255.0F);
        if (attribute->type == ZS_FLOAT32)
            memcpy(&single, data + i * sizeof single, sizeof single);
        value[i] = single;
        if (attribute->type == ZS_FLOAT64)
            memcpy(&value[i], data + i * sizeof value[i], sizeof value[i]);
    }
}

/* Reads no byte but the vertices' own. */
static void fetch_exactly(const Attribute *attribute, const uint32_t *vertices, VDouble4 *lanes)
{
    double value[4];
    double columns[4][LANES];
    for (int lane = 0; lane < LANES; lane++) {
        if (lane == 0 || attribute->stride)
            read_vertex(attribute, vertices[lane], value);
        for (int i = 0; i < 4; i++)
            columns[i][lane] = value[i];
    }
    memcpy(lanes, columns, sizeof columns);
}

/* A quad is read at each vertex, which may run into those after it but not off the array's end. */
INLINE bool can_gather(const Attribute *attribute, VertexLanes lanes)
{
    return attribute->type != ZS_FLOAT64 &&
           (lanes.spare == UINT32_MAX ||
            attribute->bytes + (uint64_t)lanes.spare * attribute->stride >= sizeof(Quad));
}

INLINE VFloat4 gather_attribute(const Attribute *attribute, VertexLanes lanes)
{
    const size_t stride = attribute->stride;
    const QuadSource source = {attribute->data, lanes.vertices, 1, stride};
    VFloat4 value;
    if (!stride)
        value = splat_quad(load_quad(source, 0));
    else if (lanes.in_a_row)
        value = gather_quads(
            (QuadSource){attribute->data + lanes.vertices[0] * stride, COUNTING, 1, stride});
    else
        value = gather_quads(source);
    if (attribute->type == ZS_UNORM8)
        value = unpack_color((VInt)value.x, false);
    const VFloat zero = {0};
    return (VFloat4){value.x, attribute->components > 1 ? value.y : zero,
                     attribute->components > 2 ? value.z : zero,
                     attribute->components > 3 ? value.w : splat_float(1)};
}

INLINE VFloat4 fetch(const Attribute *attribute, VertexLanes lanes, Quad if_absent)
{
    if (!attribute->data)
        return splat_quad(if_absent);
    if (can_gather(attribute, lanes))
        return gather_attribute(attribute, lanes);
    VDouble4 exact;
    fetch_exactly(attribute, lanes.vertices, &exact);
    return (VFloat4){float_of_double(exact.x), float_of_double(exact.y), float_of_double(exact.z),
                     float_of_double(exact.w)};
}

#endif
