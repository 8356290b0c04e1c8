/* Draws what is transparent from back to front: whole parts where they stand apart, and triangle by
 * triangle where one lies inside another or passes through it. */
#include "layers.h"

#include <stdlib.h>

#include "math/parts.h"
#include "paint.h"
#include "passes.h"
#include "scene/bounds.h"
#include "sort.h"
#include "system/fail.h"

/* Every two parts are compared, so beyond MAX_WOVEN_PARTS all stay whole. Within one slab of the
 * order a part's triangles share a draw, which bounds the draws at SLABS a part. */
enum { MAX_WOVEN_PARTS = 1024, SLABS = 512 };

typedef struct Layer {
    const Instance *instance;
    uint32_t part;
    zs_bounds bounds; /* in the world */
    bool is_woven;    /* its triangles go among those of other parts */
    bool encloses;    /* another's bounds lie within its own */
} Layer;

/* A triangle of a woven layer, or all of any other. */
typedef struct Piece {
    double eye_z;
    uint32_t layer, triangle;
} Piece;

static const uint32_t drawn = UINT32_MAX; /* as a piece's layer */

static const zs_model_part *part_of(const Layer *layer)
{
    return &layer->instance->asset->model->parts[layer->part];
}

static zs_bounds world_bounds(const zs_draw_desc *draw)
{
    zs_bounds own = bounds_empty();
    for (uint32_t i = 0; i < corner_count(draw); i++)
        bounds_add(&own, corner_position(draw, i));
    return bounds_transform(&own, draw->model);
}

static bool is_below(zs_vec3 a, zs_vec3 b)
{
    return a.x < b.x && a.y < b.y && a.z < b.z;
}

/* A lone quad gains nothing by being split, and could show its diagonal. */
static bool can_weave(const Painter *painter, const Layer *layer)
{
    const int32_t style = view_look(painter->view, layer->instance).style.value;
    return part_of(layer)->primitive == ZS_TRIANGLES && part_of(layer)->count > 2 &&
           style != STYLE_WIRE && style != STYLE_POINTS;
}

static void find_woven(const Painter *painter, Layer *layers, size_t count)
{
    for (Layer *layer = layers; layer < layers + count; layer++) {
        const zs_draw_desc draw = part_geometry(layer->instance, layer->part);
        layer->bounds = world_bounds(&draw);
    }
    for (Layer *layer = layers; layer < layers + count; layer++) {
        const zs_bounds *own = &layer->bounds;
        const size_t rivals = can_weave(painter, layer) ? count : 0;
        for (const Layer *other = layers; other < layers + rivals; other++) {
            const zs_bounds *its = &other->bounds;
            layer->is_woven |=
                other != layer && is_below(own->min, its->max) && is_below(its->min, own->max);
            layer->encloses |= is_below(own->min, its->min) && is_below(its->max, own->max);
        }
    }
}

static void list_layers(const Painter *painter, Layer *next)
{
    for (size_t i = 0; i < painter->scene->instance_count; i++) {
        const Instance *instance = &painter->scene->instances[i];
        Subject subject;
        prepare_subject(painter, instance, &subject);
        for (uint32_t part = 0; part < instance->asset->model->part_count; part++)
            if (part_is_blended(painter, &subject, part))
                *next++ = (Layer){instance, .part = part};
    }
}

static bool is_counter_clockwise(zs_mat4 to_clip, const zs_vec3 corners[3])
{
    zs_vec3 at[3];
    for (size_t i = 0; i < 3; i++) {
        const zs_vec4 clip = zs_mat4_apply(to_clip, with_w(corners[i], 1));
        at[i] = (zs_vec3){clip.x, clip.y, clip.w};
    }
    return zs_vec3_dot(at[0], zs_vec3_cross(at[1], at[2])) > 0;
}

static Piece make_piece(double eye_z, uint32_t layer, uint32_t triangle)
{
    return (Piece){isnan(eye_z) ? 0 : eye_z, layer, triangle};
}

/* A triangle counts as being at its centre. But the walls of a case may be far larger than what is
 * in it, so its front counts at the nearest corner and its back at the farthest. */
static Piece *list_triangles(const Painter *painter, const Layer *layer, uint32_t number,
                             Piece *next)
{
    const zs_draw_desc draw = part_geometry(layer->instance, layer->part);
    const Camera *camera = &painter->view->camera;
    const zs_mat4 to_clip = product_of_three(camera->projection, camera->view, draw.model);
    const bool mirrors = view_mirrors(painter->view, &draw.model);
    const zs_vec4 row = eye_z_row(painter, &draw);
    for (uint32_t triangle = 0; triangle < part_of(layer)->count; triangle++) {
        zs_vec3 corners[3];
        double z[3];
        for (uint32_t i = 0; i < 3; i++) {
            corners[i] = corner_position(&draw, 3 * triangle + i);
            z[i] = zs_vec4_dot(row, with_w(corners[i], 1));
        }
        double eye_z = (z[0] + z[1] + z[2]) / 3;
        if (layer->encloses)
            eye_z = is_counter_clockwise(to_clip, corners) != mirrors
                        ? fmax(z[0], fmax(z[1], z[2]))
                        : fmin(z[0], fmin(z[1], z[2]));
        *next++ = make_piece(eye_z, number, triangle);
    }
    return next;
}

static void list_pieces(const Painter *painter, const Layer *layers, size_t count, Piece *next)
{
    for (uint32_t i = 0; i < count; i++) {
        if (layers[i].is_woven) {
            next = list_triangles(painter, &layers[i], i, next);
            continue;
        }
        const zs_draw_desc draw = part_geometry(layers[i].instance, layers[i].part);
        *next++ = make_piece(middle_eye_z(painter, &draw), i, 0);
    }
}

/* Ties keep the scene's order, so the result does not depend on how qsort works. */
static int compare_pieces(const void *left, const void *right)
{
    const Piece *a = left;
    const Piece *b = right;
    if (a->eye_z != b->eye_z)
        return a->eye_z < b->eye_z ? -1 : 1;
    if (a->layer != b->layer)
        return a->layer < b->layer ? -1 : 1;
    return (a->triangle > b->triangle) - (a->triangle < b->triangle);
}

/* Draws the first piece, and with it the others of its layer up to `end`. */
static zs_status paint_run(const Painter *painter, const Layer *layers, Piece *first,
                           const Piece *end)
{
    const uint32_t number = first->layer;
    Subject subject;
    prepare_subject(painter, layers[number].instance, &subject);
    if (layers[number].is_woven) {
        uint32_t *triangles =
            scratch_reserve(&painter->memory->keys, (size_t)(end - first) * sizeof *triangles);
        if (!triangles)
            return FAIL_MEMORY(painter->error);
        subject.triangles = triangles;
        for (Piece *piece = first; piece < end; piece++) {
            if (piece->layer != number)
                continue;
            triangles[subject.triangle_count++] = piece->triangle;
            piece->layer = drawn;
        }
    }
    return paint_part(painter, &subject, layers[number].part);
}

zs_status paint_blended(const Painter *painter, size_t part_count)
{
    Layer *layers = scratch_reserve(&painter->memory->layers, part_count * sizeof *layers);
    if (!layers)
        return FAIL_MEMORY(painter->error);
    list_layers(painter, layers);
    if (part_count > 1 && part_count <= MAX_WOVEN_PARTS)
        find_woven(painter, layers, part_count);
    size_t count = 0;
    for (size_t i = 0; i < part_count; i++)
        count += layers[i].is_woven ? part_of(&layers[i])->count : 1;
    Piece *pieces = scratch_reserve(&painter->memory->pieces, count * sizeof *pieces);
    if (!pieces)
        return FAIL_MEMORY(painter->error);
    list_pieces(painter, layers, part_count, pieces);
    qsort(pieces, count, sizeof *pieces, compare_pieces);
    const size_t slab = (count + SLABS - 1) / SLABS;
    zs_status status = ZS_OK;
    for (size_t i = 0; i < count && status == ZS_OK; i++) {
        const size_t end = (i / slab + 1) * slab;
        if (pieces[i].layer != drawn)
            status = paint_run(painter, layers, pieces + i, pieces + (end < count ? end : count));
    }
    return status;
}
