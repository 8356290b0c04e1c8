/* Measures the depth of a transparent draw, and puts its triangles in order. */
#include "sort.h"

#include <math.h>
#include <string.h>

#include "passes.h"
#include "system/fail.h"

zs_vec4 eye_z_row(const Painter *painter, const zs_draw_desc *draw)
{
    const zs_mat4 m = zs_mat4_multiply(painter->view->camera.view, draw->model);
    return (zs_vec4){m.m[2], m.m[6], m.m[10], m.m[14]};
}

static uint32_t vertex_at(const zs_draw_desc *draw, uint32_t i)
{
    return draw->indices ? ((const uint32_t *)draw->indices)[i] : i;
}

uint32_t corner_count(const zs_draw_desc *draw)
{
    return draw->indices ? draw->index_count : draw->vertex_count;
}

zs_vec3 corner_position(const zs_draw_desc *draw, uint32_t i)
{
    float p[3];
    const size_t stride = draw->positions.stride ? draw->positions.stride : sizeof p;
    memcpy(p, (const char *)draw->positions.data + stride * vertex_at(draw, i), sizeof p);
    return vertex_vector(p, 0);
}

static double eye_z_at(const zs_draw_desc *draw, zs_vec4 row, uint32_t i)
{
    const zs_vec3 p = corner_position(draw, i);
    return row.x * p.x + row.y * p.y + row.z * p.z + row.w;
}

typedef struct Span {
    double low, high;
} Span;

static Span eye_z_span(const zs_draw_desc *draw, zs_vec4 row)
{
    Span span = {INFINITY, -INFINITY};
    for (uint32_t i = 0; i < corner_count(draw); i++) {
        const double z = eye_z_at(draw, row, i);
        span.low = z < span.low ? z : span.low;
        span.high = z > span.high ? z : span.high;
    }
    return span;
}

double middle_eye_z(const Painter *painter, const zs_draw_desc *draw)
{
    const Span span = eye_z_span(draw, eye_z_row(painter, draw));
    return (span.low + span.high) / 2;
}

/* A counting sort on the depth of the centres, which is stable and takes linear time. */
zs_status sort_triangles(const Painter *painter, zs_draw_desc *draw)
{
    const uint32_t count = corner_count(draw) / 3;
    const uint32_t buckets = count < 16384 ? 4 * count : 65536;
    uint32_t *keys =
        scratch_reserve(&painter->memory->keys, ((size_t)count + buckets + 1) * sizeof *keys);
    uint32_t *sorted =
        scratch_reserve(&painter->memory->indices, 3 * (size_t)count * sizeof *sorted);
    if (!keys || !sorted)
        return FAIL_MEMORY(painter->error);
    uint32_t *starts = memset(keys + count, 0, (buckets + 1) * sizeof *starts);
    const zs_vec4 row = eye_z_row(painter, draw);
    const Span span = eye_z_span(draw, row);
    for (uint32_t i = 0; i < count; i++) {
        const double z = (eye_z_at(draw, row, 3 * i) + eye_z_at(draw, row, 3 * i + 1) +
                          eye_z_at(draw, row, 3 * i + 2)) /
                         3;
        const double share = (z - span.low) / (span.high - span.low);
        keys[i] = share > 0 ? (uint32_t)(fmin(share, 1) * (buckets - 1)) : 0;
        starts[keys[i] + 1]++;
    }
    for (uint32_t bucket = 1; bucket < buckets; bucket++)
        starts[bucket] += starts[bucket - 1];
    for (uint32_t i = 0; i < count; i++) {
        uint32_t *slot = sorted + 3 * (size_t)starts[keys[i]]++;
        for (uint32_t corner = 0; corner < 3; corner++)
            slot[corner] = vertex_at(draw, 3 * i + corner);
    }
    draw->indices = sorted;
    draw->index_count = 3 * count;
    return ZS_OK;
}

zs_status select_triangles(const Painter *painter, const Subject *subject, zs_draw_desc *draw)
{
    const uint32_t count = 3 * subject->triangle_count;
    uint32_t *indices = scratch_reserve(&painter->memory->indices, count * sizeof *indices);
    if (!indices)
        return FAIL_MEMORY(painter->error);
    for (uint32_t i = 0; i < count; i++)
        indices[i] = vertex_at(draw, 3 * subject->triangles[i / 3] + i % 3);
    draw->indices = indices;
    draw->index_count = count;
    return ZS_OK;
}
