/* Draws transparent parts from back to front, and each one's triangles likewise. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "math/fail.h"
#include "painter.h"

/* Eye z of a vertex is this row of the model-view matrix times its position. */
static zs_vec4 eye_z_row(const Painter *painter, const zs_draw_desc *draw)
{
    const zs_mat4 m = zs_mat4_multiply(painter->view->camera.view, draw->model);
    return (zs_vec4){m.m[2], m.m[6], m.m[10], m.m[14]};
}

static uint32_t vertex_at(const zs_draw_desc *draw, uint32_t i)
{
    return draw->indices ? ((const uint32_t *)draw->indices)[i] : i;
}

static uint32_t corner_count(const zs_draw_desc *draw)
{
    return draw->indices ? draw->index_count : draw->vertex_count;
}

static double eye_z_at(const zs_draw_desc *draw, zs_vec4 row, uint32_t i)
{
    float p[3];
    const size_t stride = draw->positions.stride ? draw->positions.stride : sizeof p;
    memcpy(p, (const char *)draw->positions.data + stride * vertex_at(draw, i), sizeof p);
    return row.x * p[0] + row.y * p[1] + row.z * p[2] + row.w;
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

typedef struct Layer {
    double eye_z; /* of the part's middle */
    const Instance *instance;
    uint32_t part;
} Layer;

/* Ties keep the scene's order, so the result does not depend on how qsort works. */
static int compare_layers(const void *left, const void *right)
{
    const Layer *a = left;
    const Layer *b = right;
    if (a->eye_z != b->eye_z)
        return a->eye_z < b->eye_z ? -1 : 1;
    if (a->instance != b->instance)
        return a->instance < b->instance ? -1 : 1;
    return (a->part > b->part) - (a->part < b->part);
}

/* Returns the end of the layers that it wrote. */
static Layer *list_layers(const Painter *painter, const Instance *instance, Layer *next)
{
    Subject subject;
    prepare_subject(painter, instance, &subject);
    for (uint32_t part = 0; part < instance->asset->model->part_count; part++) {
        if (!part_is_blended(painter, &subject, part))
            continue;
        const zs_draw_desc draw = part_geometry(instance, part);
        const Span span = eye_z_span(&draw, eye_z_row(painter, &draw));
        const double middle = (span.low + span.high) / 2;
        *next++ = (Layer){isnan(middle) ? 0 : middle, instance, part};
    }
    return next;
}

zs_status paint_blended(const Painter *painter, size_t part_count)
{
    Layer *layers = scratch_reserve(&painter->memory->layers, part_count * sizeof *layers);
    if (!layers)
        return FAIL_MEMORY(painter->error);
    Layer *end = layers;
    for (size_t i = 0; i < painter->scene->instance_count; i++)
        end = list_layers(painter, &painter->scene->instances[i], end);
    qsort(layers, part_count, sizeof *layers, compare_layers);
    zs_status status = ZS_OK;
    for (const Layer *layer = layers; layer < end && status == ZS_OK; layer++) {
        Subject subject;
        prepare_subject(painter, layer->instance, &subject);
        status = paint_part(painter, &subject, layer->part);
    }
    return status;
}
