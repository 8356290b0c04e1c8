/* `zspan trace`: follows a point, a line or a polygon through the pipeline, or a pixel back. */
#include "trace.h"

#include <math.h>
#include <stdlib.h>

#include "commands.h"
#include "console/command.h"
#include "input.h"
#include "math/parts.h"
#include "settings/transforms.h"
#include "settings/words.h"
#include "system/fail.h"
#include "trace_print.h"

typedef struct TraceFlags {
    Vector unproject;
    Text input;
    Integer cull, row_vectors, left_handed, json;
} TraceFlags;

static const Option options[] = {
    {"unproject", "X,Y[,Z]",
     "go back from window coordinates; without Z, to the near and far planes", OPTION_VECTOR,
     .offset = offsetof(TraceFlags, unproject), .counts = COUNT(2) | COUNT(3)},
    {"input", "FILE", "use the camera that zspan render would use for this model or scene",
     OPTION_TEXT, .offset = offsetof(TraceFlags, input)},
    {"cull", "none|back|front", "faces to leave out", OPTION_CHOICE,
     .offset = offsetof(TraceFlags, cull), .fallback = "none"},
    {"row-vectors", NULL,
     "print matrices for row vectors: transposed, the left factor acting first", OPTION_SWITCH,
     .offset = offsetof(TraceFlags, row_vectors)},
    {"left-handed", NULL, "print a left-handed eye space, in which the eye looks down +z",
     OPTION_SWITCH, .offset = offsetof(TraceFlags, left_handed)},
    {"json", NULL, "print JSON", OPTION_SWITCH, .offset = offsetof(TraceFlags, json)},
};

typedef struct Session {
    TraceFlags flags;
    Settings settings;
    zs_vec4 vertices[ZS_MAX_TRACE_VERTICES];
    uint32_t vertex_count;
    Scene *scene;
    Frame frame;
    Trace trace;
} Session;

static zs_status take_transform(const Option *option, const char *text, void *model,
                                zs_error *error)
{
    double numbers[MAX_OPTION_NUMBERS];
    size_t count = 0;
    const zs_status status = parse_numbers(text, numbers, LENGTH(numbers), &count, error);
    return status == ZS_OK ? append_transform(option, numbers, count, model, error) : status;
}

static zs_status read_vertices(Session *session, const Arguments *arguments, zs_error *error)
{
    static const Option vertex = {
        .operand = "X,Y,Z[,W]", .type = OPTION_VECTOR, .counts = COUNT(3) | COUNT(4)};
    if ((arguments->operand_count > 0) == session->flags.unproject.given)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "give either vertices, like zspan trace 1,2,3, or --unproject X,Y");
    if (arguments->operand_count > ZS_MAX_TRACE_VERTICES)
        return FAIL(error, ZS_ERROR_ARGUMENT, "a polygon may have up to %d vertices",
                    ZS_MAX_TRACE_VERTICES);
    for (size_t i = 0; i < arguments->operand_count; i++) {
        Vector v = {0};
        const zs_status status = option_parse(&vertex, arguments->operands[i], &v, error);
        if (status != ZS_OK)
            return prefix_error(error, status, "vertex %zu: ", i + 1);
        session->vertices[session->vertex_count++] =
            with_w(vec3_at(v.values), v.count == 4 ? v.values[3] : 1);
    }
    return ZS_OK;
}

/* With no input, the camera is fitted to a cube about the origin that holds the vertices. */
static zs_status load_stand_in(Session *session, zs_error *error)
{
    double reach = 1;
    for (uint32_t i = 0; i < session->vertex_count; i++) {
        const zs_vec3 p = divided_by_w(zs_mat4_apply(session->trace.model, session->vertices[i]));
        const double own = fmax(fabs(p.x), fmax(fabs(p.y), fabs(p.z)));
        reach = own < 1e30 ? fmax(reach, own) : reach;
    }
    /* An eye at the origin cannot look at it, and looks down -z as in OpenGL. */
    const Vector *eye = &session->settings.eye;
    const bool is_at_origin = eye->given && zs_vec3_length(vec3_at(eye->values)) == 0;
    char text[160];
    const int size = snprintf(text, sizeof text,
                              "{\"target\": [0, 0, %d], \"nodes\": [{\"shape\": \"cube\", "
                              "\"transforms\": [{\"scale\": %s}]}]}",
                              is_at_origin ? -1 : 0, number_text(2 * reach).text);
    return scene_parse(text, (size_t)size, "trace", NULL, &session->scene, error);
}

static void record_step(zs_plane plane, const zs_trace_polygon *polygon, void *user)
{
    Trace *trace = user;
    trace->steps[trace->step_count++] = (ClipStep){plane, .polygon = *polygon};
}

static const zs_trace_polygon *polygon_before(const Trace *trace, size_t step)
{
    return step ? &trace->steps[step - 1].polygon : &trace->result.given;
}

/* As the clipper measures it: at least 0 inside the plane. */
static double plane_distance(const zs_transform *transform, zs_plane plane,
                             const zs_trace_vertex *v)
{
    const zs_vec4 c = v->clip;
    const double near_w = transform->clip_depth == ZS_CLIP_DEPTH_ZERO ? 0 : c.w;
    const double sides[] = {c.z + near_w, c.w - c.z, c.w + c.x, c.w - c.x, c.w + c.y, c.w - c.y};
    return plane < ZS_PLANE_USER
               ? sides[plane]
               : zs_vec4_dot(transform->clip_planes[plane - ZS_PLANE_USER], v->eye);
}

static void find_crossings(const zs_transform *transform, const zs_trace_polygon *before,
                           ClipStep *step)
{
    const uint32_t edge_count = before->count == 2 ? 1 : before->count;
    for (uint32_t from = 0; from < edge_count; from++) {
        const uint32_t to = (from + 1) % before->count;
        const zs_trace_vertex *ends[] = {&before->vertices[from], &before->vertices[to]};
        if (!((ends[0]->outside ^ ends[1]->outside) >> step->plane & 1))
            continue;
        const double start = plane_distance(transform, step->plane, ends[0]);
        const double end = plane_distance(transform, step->plane, ends[1]);
        step->crossings[step->crossing_count++] =
            (ClipCrossing){from, to, fmin(fmax(start / (start - end), 0), 1)};
    }
}

static void mark_changes(Trace *trace, const zs_transform *transform)
{
    for (size_t step = 0; step < trace->step_count; step++) {
        const zs_trace_polygon *before = polygon_before(trace, step);
        ClipStep *after = &trace->steps[step];
        after->changed = before->count != after->polygon.count;
        for (uint32_t i = 0; i < before->count; i++)
            after->changed |= before->vertices[i].outside >> after->plane & 1;
        find_crossings(transform, before, after);
    }
}

/* A convex polygon has all its vertices on one side of every edge; a star or a bow tie does not. */
static bool is_concave(const zs_vec4 *vertices, uint32_t count)
{
    for (uint32_t edge = 0; edge < count; edge++) {
        const zs_vec3 start = divided_by_w(vertices[edge]);
        const zs_vec3 along = zs_vec3_subtract(divided_by_w(vertices[(edge + 1) % count]), start);
        zs_vec3 side = {0, 0, 0};
        for (uint32_t i = 0; i < count; i++) {
            const zs_vec3 out = zs_vec3_subtract(divided_by_w(vertices[i]), start);
            const zs_vec3 turn = zs_vec3_cross(along, out);
            if (!(zs_vec3_length(turn) > 1e-9 * zs_vec3_length(along) * zs_vec3_length(out)))
                continue;
            if (zs_vec3_dot(side, turn) < 0)
                return true;
            side = turn;
        }
    }
    return false;
}

static Reason explain(const Trace *trace)
{
    const zs_trace_result *result = &trace->result;
    double farthest = -INFINITY;
    for (uint32_t i = 0; i < result->given.count; i++)
        farthest = fmax(farthest, -result->given.vertices[i].eye.z);
    switch (result->verdict) {
    case ZS_TRACE_DRAWN: return (Reason){""};
    case ZS_TRACE_NOT_FINITE: return (Reason){"too large: a coordinate overflows"};
    case ZS_TRACE_CLIPPED_AWAY: return plane_reason(trace->camera, result->plane, farthest);
    case ZS_TRACE_CULLED:
        return result->back_facing ? (Reason){"back-facing, and back faces are culled"}
                                   : (Reason){"front-facing, and front faces are culled"};
    default: return (Reason){"smaller than a pixel, or seen edge on: it covers no pixel centre"};
    }
}

static zs_status follow(Session *session, zs_context *context, zs_error *error)
{
    Trace *trace = &session->trace;
    const View *view = session->frame.views;
    zs_state state = view_state(view);
    state_set_planes(&state, view->settings.clip_planes.values, view->settings.clip_planes.count);
    const Integer cull = session->flags.cull.given ? session->flags.cull : view->settings.look.cull;
    state.raster.cull = (zs_cull)cull.value;
    state.raster.clockwise = view_mirrors(view, &trace->model);
    const zs_draw_desc draw = {
        ZS_POLYGON, trace->model, session->vertex_count,
        .positions = {session->vertices, .components = 4, .type = ZS_FLOAT64}};
    zs_status status = zs_set_state(context, &state, error);
    if (status == ZS_OK)
        status =
            zs_trace(context, &draw, &(zs_trace_desc){record_step, trace}, &trace->result, error);
    if (status == ZS_OK) {
        mark_changes(trace, &state.transform);
        trace->is_concave = is_concave(session->vertices, session->vertex_count);
        trace->reason = explain(trace);
    }
    return status;
}

static zs_status trace_forward(Session *session, zs_error *error)
{
    const Frame *frame = &session->frame;
    const zs_target_desc desc = {frame->width, frame->height, frame->crop,
                                 .depth = frame->views[0].camera.depth.format};
    zs_context *context = NULL;
    zs_target *target = NULL;
    zs_status status = zs_context_create(&(zs_context_desc){.threads = 1}, &context, error);
    if (status == ZS_OK)
        status = zs_target_create(&desc, &target, error);
    if (status == ZS_OK)
        status = zs_set_target(context, target, error);
    if (status == ZS_OK)
        status = follow(session, context, error);
    zs_target_destroy(target);
    zs_context_destroy(context);
    return status;
}

static zs_status unproject(Trace *trace, zs_vec3 window, zs_error *error)
{
    const Camera *camera = trace->camera;
    zs_vec3 world = {0, 0, 0};
    zs_status status = ZS_OK;
    if (camera->has_depth_scale)
        world =
            camera_point(camera, window.x, window.y, zs_depth_distance(&camera->depth, window.z));
    else
        status = zs_unproject(zs_mat4_multiply(camera->projection, camera->view), &camera->window,
                              window, &world, error);
    zs_mat4 to_object = zs_mat4_identity();
    if (status == ZS_OK && zs_mat4_invert(trace->model, &to_object, NULL) != ZS_OK)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "the model transforms are singular, so there is no way back");
    zs_trace_vertex v = {.world = with_w(world, 1),
                         .window = window,
                         .code = zs_depth_encode(camera->depth.format, window.z)};
    v.object = zs_mat4_apply(to_object, v.world);
    v.eye = zs_mat4_apply(camera->view, v.world);
    v.clip = zs_mat4_apply(camera->projection, v.eye);
    v.ndc = divided_by_w(v.clip);
    trace->result.given.vertices[trace->result.given.count++] = v;
    return status;
}

static zs_status trace_back(Trace *trace, const Vector *position, zs_error *error)
{
    const Camera *camera = trace->camera;
    const double x = position->values[0];
    const double y = position->values[1];
    trace->unprojected = true;
    trace->direction = zs_vec3_unit(
        zs_vec3_subtract(camera_point(camera, x, y, 2), camera_point(camera, x, y, 1)));
    const zs_depth_range range = range_in_force(camera->depth.range);
    const double z = position->values[2];
    if (position->count == 3 && (z < fmin(range.from, range.to) || z > fmax(range.from, range.to)))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "--unproject: window z %g is outside the depth range, %g to %g", z, range.from,
                    range.to);
    if (position->count == 3)
        return unproject(trace, (zs_vec3){x, y, z}, error);
    const bool reversed = camera->depth.reversed;
    const zs_status status =
        unproject(trace, (zs_vec3){x, y, reversed ? range.to : range.from}, error);
    return status == ZS_OK
               ? unproject(trace, (zs_vec3){x, y, reversed ? range.from : range.to}, error)
               : status;
}

static zs_status run_session(Session *session, const Arguments *arguments, zs_error *error)
{
    const TraceFlags *flags = &session->flags;
    zs_status status = read_vertices(session, arguments, error);
    if (status == ZS_OK)
        status = flags->input.given
                     ? load_input(flags->input.value, &session->settings, &session->scene, error)
                     : load_stand_in(session, error);
    if (status == ZS_OK)
        status = frame_plan(session->scene, &session->settings, &session->frame, error);
    if (status != ZS_OK)
        return status;
    session->trace.camera = &session->frame.views[0].camera;
    status = flags->unproject.given ? trace_back(&session->trace, &flags->unproject, error)
                                    : trace_forward(session, error);
    session->trace.row_vectors = flags->row_vectors.value;
    session->trace.left_handed = flags->left_handed.value;
    if (session->trace.is_concave)
        report_warning(
            "the polygon is concave or crosses itself, and the pipeline takes only convex "
            "ones; trace its triangles instead");
    if (status == ZS_OK)
        (flags->json.value ? print_trace_json : print_trace)(&session->trace);
    return status;
}

static int run_trace(size_t word_count, char **words)
{
    zs_error error;
    Session *session = calloc(1, sizeof *session);
    if (!session) {
        (void)FAIL_MEMORY(&error);
        return report_error(&error);
    }
    session->trace.model = zs_mat4_identity();
    void *const values[] = {&session->flags, &session->trace.model, &session->settings};
    Arguments arguments;
    int status = EXIT_OK;
    if (command_parse(&trace_command, word_count, words, values, &arguments, &status) &&
        run_session(session, &arguments, &error) != ZS_OK)
        status = report_error(&error);
    scene_destroy(session->scene);
    free(session);
    return status;
}

static const OptionSet sets[] = {
    {.table = &(const OptionTable){options, LENGTH(options), (const char *const[]){"Trace"}}},
    {&transform_table, .take = take_transform},
    {&settings_table, .groups = GROUP(GROUP_IMAGE) | GROUP(GROUP_CAMERA) | GROUP(GROUP_CLIPPING) |
                                GROUP(GROUP_DEPTH) | GROUP(GROUP_INPUT)}};

const Command trace_command = {
    "trace",
    "X,Y,Z... [FLAGS]",
    "Follow a point, a line or a convex polygon through every stage",
    "Window coordinates start at the bottom left. Without --input the target is the origin, and\n"
    "what else is left out is fitted to a cube about it that holds the vertices. An eye at the\n"
    "origin looks down -z.\n"
    "\n"
    "  zspan trace -1,-1,0 1,-1,0 0,1,0 --eye 0,0,3 --fov 60 --near 1 --far 10 --rotate-y 30\n"
    "  zspan trace --unproject 100,400 --size 500x500 --eye 0,0,3 --fov 45 --near 1 --far 100\n",
    sets,
    LENGTH(sets),
    .run = run_trace};
