/* Finds the planes that cut each instance, and asks the pipeline's clipper for the edges it makes.
 */
#include "split.h"

#include <string.h>

#include "math/parts.h"
#include "render/outline.h"
#include "render/paint.h"
#include "render/passes.h"
#include "scene/bounds.h"
#include "system/fail.h"
#include "system/list.h"

/* Beyond these the edges would cost seconds, and be a solid mass anyway. */
enum { MAX_CUT_EDGES = 200000 };

static zs_vec4 matrix_row(const zs_mat4 *matrix, int row)
{
    const double *m = matrix->m + row;
    return (zs_vec4){m[0], m[4], m[8], m[12]};
}

/* The frustum's planes in the world. Returns how many clip, which under depth clamp is four. */
static uint32_t frustum_planes(const View *view, zs_vec4 planes[ZS_PLANE_USER])
{
    const Camera *camera = &view->camera;
    const zs_mat4 to_clip = zs_mat4_multiply(camera->projection, camera->view);
    const zs_vec4 w = matrix_row(&to_clip, 3);
    const uint32_t count = view->settings.depth_clamp.value ? 4 : 6;
    for (uint32_t i = 0; i < count; i++) {
        const zs_vec4 row = matrix_row(&to_clip, (int)i / 2);
        const double sign = i % 2 ? -1 : 1;
        const double reach = i == 4 && camera->window.clip_depth == ZS_CLIP_DEPTH_ZERO ? 0 : 1;
        planes[i] = (zs_vec4){reach * w.x + sign * row.x, reach * w.y + sign * row.y,
                              reach * w.z + sign * row.z, reach * w.w + sign * row.w};
    }
    return count;
}

static Cutter cutter_for(const Instance *instance, const zs_vec4 *planes, uint32_t count)
{
    const zs_bounds box = position_bounds(instance->asset->model);
    const zs_mat4 to_object = zs_mat4_transpose(instance->world);
    Cutter cutter = {0};
    for (uint32_t i = 0; i < count; i++) {
        const zs_vec4 plane = zs_mat4_apply(to_object, planes[i]);
        int outside = 0;
        for (int corner = 0; corner < BOX_CORNERS; corner++)
            outside += zs_vec4_dot(plane, with_w(bounds_corner(&box, corner), 1)) < 0;
        cutter.is_outside |= outside == BOX_CORNERS;
        if (outside == 0 || outside == BOX_CORNERS)
            continue;
        const double scale = 1 / zs_vec3_length(without_w(plane));
        float *kept = cutter.planes[cutter.count++];
        kept[0] = (float)(plane.x * scale);
        kept[1] = (float)(plane.y * scale);
        kept[2] = (float)(plane.z * scale);
        kept[3] = (float)(plane.w * scale);
    }
    return cutter;
}

/* A bit for each of the cutter's planes that the point is outside. */
static uint16_t outcode(const Cutter *cutter, float x, float y, float z)
{
    uint32_t code = 0;
    for (uint32_t i = 0; i < cutter->count; i++) {
        const float *plane = cutter->planes[i];
        code |= (uint32_t)(plane[0] * x + plane[1] * y + plane[2] * z + plane[3] < 0) << i;
    }
    return (uint16_t)code;
}

static zs_status keep_cut_edges(Split *split, const zs_trace_polygon *polygon, zs_error *error)
{
    for (uint32_t i = 0; i < polygon->count; i++) {
        if (!polygon->vertices[i].cut)
            continue;
        zs_vec3(*edges)[2] = list_grow(split->edges, split->edge_count, sizeof *edges);
        if (!edges)
            return FAIL_MEMORY(error);
        split->edges = edges;
        edges[split->edge_count][0] = divided_by_w(polygon->vertices[i].world);
        edges[split->edge_count++][1] =
            divided_by_w(polygon->vertices[(i + 1) % polygon->count].world);
    }
    return ZS_OK;
}

/* Traces only the triangles that lie across a plane, with the context's state. */
static zs_status trace_instance(Split *split, zs_context *context, const Instance *instance,
                                const Cutter *cutter, zs_error *error)
{
    const zs_model *model = instance->asset->model;
    uint16_t *codes = scratch_reserve(&split->outcodes, model->vertex_count * sizeof *codes);
    if (!codes)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < model->vertex_count; i++) {
        const float *p = model->positions + 3 * i;
        codes[i] = outcode(cutter, p[0], p[1], p[2]);
    }
    zs_draw_desc draw = {.model = instance->world,
                         .vertex_count = model->vertex_count,
                         .positions = {.data = model->positions},
                         .index_count = 3};
    zs_trace_result result;
    zs_status status = ZS_OK;
    for (size_t i = 0; i < model->triangle_count && status == ZS_OK; i++) {
        const uint32_t *v = model->triangles + 3 * i;
        if (!(codes[v[0]] | codes[v[1]] | codes[v[2]]) ||
            (codes[v[0]] & codes[v[1]] & codes[v[2]]) || split->edge_count >= MAX_CUT_EDGES)
            continue;
        draw.indices = v;
        status = zs_trace(context, &draw, NULL, &result, error);
        if (status == ZS_OK)
            status = keep_cut_edges(split, &result.clipped, error);
    }
    return status;
}

zs_status split_scene(Split *split, zs_context *context, const Scene *scene, const View *view,
                      zs_error *error)
{
    Cutter *cutters = scratch_reserve(&split->cutters, scene->instance_count * sizeof *cutters);
    if (!cutters)
        return FAIL_MEMORY(error);
    zs_vec4 planes[ZS_PLANE_COUNT];
    const uint32_t sides = frustum_planes(view, planes);
    zs_state state = view_state(view);
    zs_status status = ZS_OK;
    split->edge_count = 0;
    for (size_t i = 0; i < scene->instance_count && status == ZS_OK; i++) {
        const Instance *instance = &scene->instances[i];
        const uint32_t user_count = view_planes(view, scene, instance, planes + sides);
        cutters[i] = cutter_for(instance, planes, sides + user_count);
        if (cutters[i].is_outside || cutters[i].count == 0)
            continue;
        state_set_planes(&state, planes + sides, user_count);
        status = zs_set_state(context, &state, error);
        if (status == ZS_OK)
            status = trace_instance(split, context, instance, &cutters[i], error);
    }
    return status;
}

void split_free(Split *split)
{
    free(split->cutters.data);
    free(split->outcodes.data);
    free(split->edges);
}

/* ---- Drawing the two halves ----
 * The frustum and eight user planes are more than the pipeline clips to, so fragments are tested.
 */

static void pass_position(const zs_vertex_batch *batch, void *user)
{
    (void)user;
    for (int axis = 0; axis < 3; axis++)
        memcpy(batch->varying[axis], batch->position[axis], batch->count * sizeof(float));
}

static void discard_outside(const zs_fragment_batch *batch, void *cutter)
{
    for (uint32_t i = 0; i < batch->count; i++)
        batch->discard[i] =
            outcode(cutter, batch->varying[0][i], batch->varying[1][i], batch->varying[2][i]) != 0;
}

static void discard_inside(const zs_fragment_batch *batch, void *cutter)
{
    discard_outside(batch, cutter);
    for (uint32_t i = 0; i < batch->count; i++)
        batch->discard[i] = !batch->discard[i];
}

/* False if the instance has nothing on that side. */
static bool prepare_side(const Split *split, const Painter *painter, size_t index, bool inside,
                         Subject *subject)
{
    Cutter *cutter = (Cutter *)split->cutters.data + index;
    const bool is_whole = cutter->is_outside || cutter->count == 0;
    if (is_whole && cutter->is_outside == inside)
        return false;
    prepare_subject(painter, &painter->scene->instances[index], subject);
    if (!is_whole)
        subject->state.shader =
            (zs_shader){pass_position, inside ? discard_outside : discard_inside, cutter, 3, true};
    return true;
}

/* Outlines go with the blended parts, after all that is solid. */
static zs_status paint_parts(const Painter *painter, const Subject *subject, bool blended)
{
    zs_status status = ZS_OK;
    for (uint32_t part = 0; part < subject->instance->asset->model->part_count; part++) {
        if (status == ZS_OK && part_is_blended(painter, subject, part) == blended)
            status = paint_part(painter, subject, part);
        if (status == ZS_OK && blended)
            status = paint_outline(painter, subject, part);
    }
    return status;
}

zs_status paint_kept(const Split *split, const Painter *painter)
{
    const size_t count = painter->scene->instance_count;
    zs_status status = ZS_OK;
    Subject subject;
    for (int blended = 0; blended < 2; blended++)
        for (size_t i = 0; i < count && status == ZS_OK; i++)
            if (prepare_side(split, painter, i, true, &subject))
                status = paint_parts(painter, &subject, blended);
    return status;
}

zs_status paint_cut_away(const Split *split, const Painter *painter, zs_color color)
{
    zs_status status = ZS_OK;
    Subject subject;
    for (size_t i = 0; i < painter->scene->instance_count && status == ZS_OK; i++) {
        if (!prepare_side(split, painter, i, false, &subject))
            continue;
        const zs_model *model = subject.instance->asset->model;
        for (uint32_t part = 0; part < model->part_count && status == ZS_OK; part++) {
            zs_state state = subject.state;
            zs_draw_desc draw = part_geometry(subject.instance, part);
            paint_plain(&subject, &color, &state, &draw);
            state.lighting.material.specular = (zs_color){0};
            enable_blending(&state);
            status = submit(painter, &state, &draw);
        }
    }
    return status;
}
