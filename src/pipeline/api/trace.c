/* zs_trace: one primitive through the front end's own stages, with what each of them made. */
#include <math.h>
#include <string.h>

#include <zspan/math.h>

#include "context.h"
#include "draw.h"
#include "pipeline/engine/cpu.h"
#include "pipeline/geometry/fetch.h"
#include "pipeline/quantize.h"
#include "pipeline/raster/probe.h"
#include "system/sized.h"

/* After the rows, the clipper interpolates these, four numbers each. */
enum {
    OBJECT = ROW_EYE_W + 1,
    FRONT_COLOR = OBJECT + 4,
    BACK_COLOR = FRONT_COLOR + 4,
    TEXCOORD = BACK_COLOR + 4,
    TRACE_VALUE_COUNT = TEXCOORD + 4
};

_Static_assert((int)TRACE_VALUE_COUNT <= (int)MAX_CLIP_VALUES, "a ClipVertex has room for them");

typedef struct Tracer {
    const Queue *queue;
    FrontEnd *front;
    const DrawState *state;
    const Draw *draw;
    bool back_facing;
} Tracer;

static void put_quad(double *values, Quad quad)
{
    for (int i = 0; i < 4; i++)
        values[i] = quad[i];
}

static zs_vec4 get_vec4(const double *values)
{
    return (zs_vec4){values[0], values[1], values[2], values[3]};
}

static const Vertex *transformed(const Tracer *tracer, uint32_t i)
{
    return vertex_at(&tracer->front->binner.region,
                     tracer->front->store.first_offset + i * tracer->state->vertex_bytes);
}

/* `first` is 0 for the front, or the number of varyings for the back. */
static Quad lit_color(const Tracer *tracer, uint32_t first, uint32_t slot)
{
    const Quad *colors = transformed(tracer, slot)->varyings + first;
    Quad color = colors[0];
    for (int i = 0; tracer->state->varyings.specular && i < 3; i++)
        color[i] = fminf(color[i] + colors[1][i], 1);
    return color;
}

static void load_corner(const Tracer *tracer, uint32_t i, ClipPolygon *polygon)
{
    const Draw *draw = tracer->draw;
    const Varyings *varyings = &tracer->state->varyings;
    const VertexStore *store = &tracer->front->store;
    const uint32_t flat_slot = draw->element_count == 2 ? 1 : 0;
    const uint32_t color_slot = tracer->state->raster.flat ? flat_slot : i;
    ClipVertex *vertex = clip_add_corner(polygon, !draw->edge_flags || draw->edge_flags[i]);
    memset(vertex->values, 0, sizeof vertex->values);
    store_load_clip_vertex(store, tracer->state, i, vertex);
    vertex->values[OBJECT + 3] = 1;
    if (draw->attributes[POSITIONS].data)
        read_vertex(&draw->attributes[POSITIONS], tracer->front->slot_vertices[i],
                    vertex->values + OBJECT);
    put_quad(vertex->values + FRONT_COLOR, lit_color(tracer, 0, color_slot));
    put_quad(vertex->values + BACK_COLOR,
             lit_color(tracer, varyings->back_count ? varyings->count : 0, color_slot));
    put_quad(vertex->values + TEXCOORD,
             transformed(tracer, i)->varyings[tracer->state->units[0].varying]);
}

/* As viewport.h finds it, but for vertices outside the frustum too. */
static double window_z(const DrawState *state, const double *rows)
{
    const Viewport *viewport = &state->geometry.viewport;
    const bool is_double = state->geometry.double_precision;
    if (state->depth.mapping != ZS_MAPPING_PROJECTIVE) {
        const double z =
            map_distance(&state->depth, splat_double(rows[ROW_DISTANCE] / rows[ROW_EYE_W]))[0];
        return is_double ? z : (float)z;
    }
    if (is_double)
        return window_z_double(viewport, splat_double(rows[ROW_Z]), splat_double(rows[ROW_W]))[0];
    return window_z_single(viewport, splat_float((float)rows[ROW_Z]),
                           splat_float((float)rows[ROW_W]))[0];
}

static void describe_window(const DrawState *state, const double *rows, zs_trace_vertex *out)
{
    const Viewport *viewport = &state->geometry.viewport;
    const double w = rows[ROW_W];
    out->ndc = (zs_vec3){rows[ROW_X] / w, rows[ROW_Y] / w, rows[ROW_Z] / w};
    out->window = (zs_vec3){(out->ndc.x * viewport->half_width + viewport->center_x) / SUBPIXELS +
                                0.5 + state->raster.crop_x,
                            (out->ndc.y * viewport->half_height + viewport->center_y) / SUBPIXELS +
                                0.5 + state->raster.crop_y,
                            window_z(state, rows)};
    const VInt codes = state->depth.wide
                           ? quantize_double(&state->depth, splat_double(out->window.z))
                           : quantize_single(&state->depth, splat_float((float)out->window.z));
    out->code = (uint32_t)codes[0];
}

static void describe_polygon(const Tracer *tracer, const ClipPolygon *polygon,
                             zs_trace_polygon *out)
{
    const Geometry *geometry = &tracer->state->geometry;
    out->count = polygon->corner_count;
    for (uint32_t i = 0; i < out->count; i++) {
        const ClipCorner corner = polygon->corners[i];
        const double *values = corner.vertex->values;
        const double *color = values + (tracer->back_facing ? BACK_COLOR : FRONT_COLOR);
        zs_trace_vertex *vertex = &out->vertices[i];
        *vertex = (zs_trace_vertex){
            .object = get_vec4(values + OBJECT),
            .clip = get_vec4(values + ROW_X),
            .color = {(float)color[0], (float)color[1], (float)color[2], (float)color[3]},
            .texcoord = get_vec4(values + TEXCOORD),
            .edge = corner.edge,
            .cut = corner.cut};
        vertex->world = zs_mat4_apply(tracer->draw->model, vertex->object);
        vertex->eye = zs_mat4_apply(geometry->view, vertex->world);
        describe_window(tracer->state, values, vertex);
        for (uint32_t plane = 0; plane < ZS_PLANE_COUNT; plane++)
            vertex->outside |= (uint32_t)(corner.vertex->distances[plane] < 0) << plane;
        vertex->outside &= geometry->planes_in_force;
    }
}

/* The determinant of (x, y, w) has the sign of the window area, even with a vertex behind the eye.
 */
static bool is_back_facing(const DrawState *state, const ClipPolygon *polygon)
{
    double area = 0;
    const double *a = polygon->vertices[0].values;
    for (uint32_t i = 2; i < polygon->corner_count; i++) {
        const double *b = polygon->vertices[i - 1].values;
        const double *c = polygon->vertices[i].values;
        area += a[ROW_X] * (b[ROW_Y] * c[ROW_W] - c[ROW_Y] * b[ROW_W]) -
                a[ROW_Y] * (b[ROW_X] * c[ROW_W] - c[ROW_X] * b[ROW_W]) +
                a[ROW_W] * (b[ROW_X] * c[ROW_Y] - c[ROW_X] * b[ROW_Y]);
    }
    return state->raster.clockwise ? area > 0 : area < 0;
}

/* Returns the last plane that it clipped to. */
static zs_plane clip_and_report(const Tracer *tracer, const zs_trace_desc *desc,
                                ClipPolygon *polygon, zs_trace_polygon *report)
{
    zs_plane plane = ZS_PLANE_NEAR;
    for (uint32_t planes = tracer->state->geometry.planes_in_force; planes && polygon->corner_count;
         planes &= planes - 1) {
        plane = (zs_plane)__builtin_ctz(planes);
        clip_to_plane(polygon, plane);
        if (desc && desc->after_plane) {
            describe_polygon(tracer, polygon, report);
            desc->after_plane(plane, report, desc->user);
        }
    }
    describe_polygon(tracer, polygon, report);
    return plane;
}

/* Runs the whole front end, which looks for a covered sample where it would have binned. */
static zs_status probe(const Tracer *tracer, zs_trace_result *result, zs_error *error)
{
    Chunk chunk = {.draw = tracer->draw, .primitive_count = tracer->draw->primitive_count};
    tracer->front->probe = outline_covers_a_sample;
    tracer->front->probe_covers = false;
    tracer->queue->front_kernels->run_chunk(tracer->front, &chunk);
    tracer->front->probe = NULL;
    result->verdict = tracer->front->probe_covers ? ZS_TRACE_DRAWN : ZS_TRACE_NO_PIXEL;
    return chunk.outcome == CHUNK_BINNED ? ZS_OK : FAIL_MEMORY(error);
}

static zs_status follow(Tracer *tracer, const zs_trace_desc *desc, zs_trace_result *result,
                        zs_error *error)
{
    if (!tracer->queue->front_kernels->transform_elements(tracer->front, tracer->draw))
        return FAIL_MEMORY(error);
    ClipPolygon polygon;
    clip_begin(&polygon, TRACE_VALUE_COUNT);
    uint32_t outcodes = 0;
    for (uint32_t i = 0; i < tracer->draw->element_count; i++) {
        load_corner(tracer, i, &polygon);
        outcodes |= outcode_of(transformed(tracer, i));
    }
    result->back_facing = tracer->back_facing = is_back_facing(tracer->state, &polygon);
    describe_polygon(tracer, &polygon, &result->given);
    result->plane = ZS_PLANE_NEAR;
    result->clipped.count = 0;
    result->verdict = ZS_TRACE_NOT_FINITE;
    if (outcodes & NOT_FINITE)
        return ZS_OK;
    result->plane = clip_and_report(tracer, desc, &polygon, &result->clipped);
    if (!polygon.corner_count)
        result->verdict = ZS_TRACE_CLIPPED_AWAY;
    else if (polygon.corner_count > 2 && tracer->state->raster.cull[result->back_facing])
        result->verdict = ZS_TRACE_CULLED;
    else
        return probe(tracer, result, error);
    return ZS_OK;
}

static zs_status read_primitive(zs_context *context, const zs_draw_desc *given, Draw *draw,
                                uint32_t *traits, zs_error *error)
{
    static const zs_primitive kinds[] = {ZS_POINTS, ZS_LINES, ZS_POLYGON};
    const uint32_t count = given->indices ? given->index_count : given->vertex_count;
    if (count < 1 || count > ZS_MAX_TRACE_VERTICES)
        return FAIL(error, ZS_ERROR_ARGUMENT, "the draw has %u vertices, but a trace takes 1 to %d",
                    (unsigned)count, ZS_MAX_TRACE_VERTICES);
    zs_draw_desc desc = *given;
    desc.primitive = kinds[count < 3 ? count - 1 : 2];
    return read_draw(context, &desc, draw, traits, error);
}

/* The caller's own front end is free: it works only while the caller waits. */
zs_status zs_trace_sized(zs_context *context, const zs_draw_desc *draw, size_t draw_size,
                         const zs_trace_desc *desc, zs_trace_result *result, zs_error *error)
{
    zs_draw_desc widened;
    if (!WIDEN(draw, draw_size, widened))
        return FAIL_NEWER(error);
    if (!draw || !result)
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s is null", draw ? "result" : "draw");
    Draw primitive;
    uint32_t traits = 0;
    zs_status status = check_can_draw(context, error);
    if (status == ZS_OK)
        status = read_primitive(context, draw, &primitive, &traits, error);
    if (status != ZS_OK)
        return status;
    const FloatMode saved = float_mode_reset();
    union {
        DrawState state;
        uint8_t room[sizeof(DrawState) + MAX_UNITS * sizeof(Unit)];
    } resolved;
    DrawState *state = &resolved.state;
    resolve_state(&context->state, &context->queue->target->desc, traits | TRAIT_TRACED, false,
                  state);
    primitive.state = state;
    Tracer tracer = {context->queue, context->queue->workers[0].front, state, &primitive, false};
    const Region kept = tracer.front->binner.region;
    tracer.front->binner.region =
        (Region){(uint8_t *)context->trace_heap, sizeof(Quad), sizeof context->trace_heap, false};
    status = follow(&tracer, desc, result, error);
    tracer.front->binner.region = kept;
    tracer.front->stored_draw = 0;
    float_mode_restore(saved);
    return status;
}
