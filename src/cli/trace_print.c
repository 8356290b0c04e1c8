/* Prints a trace, for people or as JSON. */
#include "trace_print.h"

#include "json.h"
#include "math/parts.h"

typedef struct NamedMatrix {
    const char *key, *title;
    zs_mat4 matrix;
} NamedMatrix;

enum { MATRIX_COUNT = 5 };

static void list_matrices(const Trace *trace, NamedMatrix matrices[MATRIX_COUNT])
{
    const Camera *camera = trace->camera;
    const zs_rect r = camera->window.viewport;
    const zs_depth_range range = range_in_force(camera->window.range);
    const bool from_zero = camera->window.clip_depth == ZS_CLIP_DEPTH_ZERO;
    const double z_scale = (range.to - range.from) / (from_zero ? 1 : 2);
    const zs_mat4 viewport = affine_from_rows((zs_vec4){r.width / 2.0, 0, 0, r.x + r.width / 2.0},
                                              (zs_vec4){0, r.height / 2.0, 0, r.y + r.height / 2.0},
                                              (zs_vec4){0, 0, z_scale, range.to - z_scale});
    matrices[0] = (NamedMatrix){"model", "object to world", trace->model};
    matrices[1] = (NamedMatrix){"view", "world to eye", camera->view};
    matrices[2] = (NamedMatrix){"projection", "eye to clip", camera->projection};
    matrices[3] = (NamedMatrix){"combined", "object to clip",
                                product_of_three(camera->projection, camera->view, trace->model)};
    matrices[4] = (NamedMatrix){"viewport", "ndc to window", viewport};
    if (trace->left_handed) {
        const zs_mat4 mirror = zs_scale((zs_vec3){1, 1, -1});
        matrices[1].matrix = zs_mat4_multiply(mirror, camera->view);
        matrices[2].matrix = zs_mat4_multiply(camera->projection, mirror);
    }
    for (size_t i = 0; i < MATRIX_COUNT && trace->row_vectors; i++)
        matrices[i].matrix = zs_mat4_transpose(matrices[i].matrix);
}

static zs_vec4 eye_coordinates(const Trace *trace, zs_vec4 eye)
{
    eye.z = trace->left_handed ? 0 - eye.z : eye.z;
    return eye;
}

typedef struct Lens {
    Word kind;
    double fov_degrees; /* from bottom to top; NaN unless in perspective */
    double sides[4];    /* left, right, bottom, top: on the near plane. NaN for a raw matrix. */
    double near, far;
} Lens;

static Lens describe_lens(const Camera *camera)
{
    const zs_volume *v = &camera->volume;
    Lens lens = {
        choice_word(option_find(&settings_table, "projection")->operand, (int32_t)camera->kind),
        NAN,
        {v->left, v->right, v->bottom, v->top},
        camera->has_depth_scale ? camera->depth.near_distance : NAN,
        camera->has_depth_scale ? camera->depth.far_distance : NAN};
    for (size_t i = 0; i < LENGTH(lens.sides) && v->left == v->right; i++)
        lens.sides[i] = NAN;
    if (!camera->depth.orthographic && v->left != v->right)
        lens.fov_degrees =
            zs_atan2_degrees(v->top, lens.near) - zs_atan2_degrees(v->bottom, lens.near);
    return lens;
}

static void print_numbers(const char *label, zs_vec4 v, size_t count)
{
    const double numbers[] = {v.x, v.y, v.z, v.w};
    (void)printf("  %-7s", label);
    for (size_t i = 0; i < count; i++) {
        if (isfinite(numbers[i]))
            (void)printf(" %12.6g", numbers[i] + 0.0);
        else
            (void)printf(" %12s", "infinite");
    }
    (void)putchar('\n');
}

static void print_vertex(const Trace *trace, const zs_trace_vertex *v)
{
    print_numbers("object", v->object, 4);
    print_numbers("world", v->world, 4);
    print_numbers("eye", eye_coordinates(trace, v->eye), 4);
    print_numbers("clip", v->clip, 4);
    print_numbers("ndc", with_w(v->ndc, 0), 3);
    print_numbers("window", with_w(v->window, 0), 3);
    (void)printf("  %-7s %12u\n", "code", v->code);
    const char *lead = "  outside ";
    for (zs_plane plane = 0; plane < ZS_PLANE_COUNT; plane++) {
        if (v->outside >> plane & 1) {
            (void)printf("%s%s", lead, plane_name(trace->camera, plane).text);
            lead = ", ";
        }
    }
    (void)fputs(v->outside ? "\n" : "", stdout);
}

static void print_polygon(const zs_trace_polygon *polygon, bool in_window)
{
    for (uint32_t i = 0; i < polygon->count; i++) {
        char label[16];
        (void)snprintf(label, sizeof label, "  %u", i + 1);
        const zs_trace_vertex *v = &polygon->vertices[i];
        print_numbers(label, in_window ? with_w(v->window, 0) : v->clip, in_window ? 3 : 4);
    }
}

static void print_outcome(const Trace *trace)
{
    const zs_trace_result *result = &trace->result;
    (void)puts("\nclipping, in clip coordinates");
    for (const ClipStep *step = trace->steps; step < trace->steps + trace->step_count; step++) {
        (void)printf("  %s: ", plane_name(trace->camera, step->plane).text);
        if (step->changed && step->polygon.count)
            (void)printf("cut, to %u vertices\n", step->polygon.count);
        else
            (void)puts(step->changed ? "nothing is left" : "unchanged");
        if (step->changed)
            print_polygon(&step->polygon, false);
        for (const ClipCrossing *c = step->crossings; c < step->crossings + step->crossing_count;
             c++)
            (void)printf("    the edge from %u to %u crossed it at t = %.6g\n", c->from + 1,
                         c->to + 1, c->t + 0.0);
    }
    if (result->verdict != ZS_TRACE_DRAWN) {
        (void)printf("\nnot drawn: it is %s\n", trace->reason.text);
        return;
    }
    const char *facing = result->back_facing ? ", back-facing" : ", front-facing";
    (void)printf("\ndrawn%s, at these window coordinates\n", result->given.count > 2 ? facing : "");
    print_polygon(&result->clipped, true);
}

static void print_camera(const Trace *trace)
{
    const Camera *camera = trace->camera;
    const zs_rect viewport = camera->window.viewport;
    const Lens lens = describe_lens(camera);
    (void)printf("camera: %s", lens.kind.text);
    if (!isnan(lens.fov_degrees))
        (void)printf(", fov %.6g", lens.fov_degrees);
    if (!isnan(lens.near))
        (void)printf(", near %.6g, far %.6g", lens.near, lens.far);
    (void)printf(", viewport %dx%d at %d,%d\n", viewport.width, viewport.height, viewport.x,
                 viewport.y);
    print_numbers("eye", with_w(camera->eye, 0), 3);
    print_numbers("target", with_w(camera->target, 0), 3);
    print_numbers("up", with_w(camera->up, 0), 3);
    if (!isnan(lens.sides[0]))
        print_numbers("l r b t", vec4_at(lens.sides), 4);
    (void)printf("\n%s; the eye looks down %cz\n",
                 trace->row_vectors ? "row vectors: clip = object * model * view * projection"
                                    : "column vectors: clip = projection * view * model * object",
                 trace->left_handed ? '+' : '-');
}

void print_trace(const Trace *trace)
{
    print_camera(trace);
    NamedMatrix matrices[MATRIX_COUNT];
    list_matrices(trace, matrices);
    for (const NamedMatrix *named = matrices; named < matrices + MATRIX_COUNT; named++) {
        (void)printf("%s: %s\n", named->key, named->title);
        for (const double *row = named->matrix.m; row < named->matrix.m + 4; row++)
            print_numbers("", (zs_vec4){row[0], row[4], row[8], row[12]}, 4);
    }
    const zs_trace_polygon *given = &trace->result.given;
    for (uint32_t i = 0; i < given->count; i++) {
        if (trace->unprojected && given->count == 2)
            (void)printf("\non the %s plane\n", i ? "far" : "near");
        else
            (void)printf("\nvertex %u\n", i + 1);
        print_vertex(trace, &given->vertices[i]);
    }
    if (trace->unprojected) {
        (void)puts("\ndirection of the ray");
        print_numbers("world", with_w(trace->direction, 0), 3);
    } else {
        print_outcome(trace);
    }
}

static void put_polygon(Json *json, const Trace *trace, const char *key,
                        const zs_trace_polygon *polygon)
{
    json_open(json, key, '[');
    for (const zs_trace_vertex *v = polygon->vertices; v < polygon->vertices + polygon->count;
         v++) {
        json_open(json, NULL, '{');
        json_put_vec4(json, "object", v->object);
        json_put_vec4(json, "world", v->world);
        json_put_vec4(json, "eye", eye_coordinates(trace, v->eye));
        json_put_vec4(json, "clip", v->clip);
        json_put_vec3(json, "ndc", v->ndc);
        json_put_vec3(json, "window", v->window);
        json_put_number(json, "code", v->code);
        json_open(json, "outside", '[');
        for (zs_plane plane = 0; plane < ZS_PLANE_COUNT; plane++)
            if (v->outside >> plane & 1)
                json_put_text(json, NULL, plane_name(trace->camera, plane).text);
        json_close(json, ']');
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void put_outcome(Json *json, const Trace *trace)
{
    json_open(json, "clipping", '[');
    for (const ClipStep *step = trace->steps; step < trace->steps + trace->step_count; step++) {
        json_open(json, NULL, '{');
        json_put_text(json, "plane", plane_name(trace->camera, step->plane).text);
        json_put_bool(json, "changed", step->changed);
        put_polygon(json, trace, "vertices", &step->polygon);
        json_open(json, "crossings", '[');
        for (const ClipCrossing *c = step->crossings; c < step->crossings + step->crossing_count;
             c++) {
            json_open(json, NULL, '{');
            json_put_number(json, "from", c->from);
            json_put_number(json, "to", c->to);
            json_put_number(json, "t", c->t);
            json_close(json, '}');
        }
        json_close(json, ']');
        json_close(json, '}');
    }
    json_close(json, ']');
    json_put_bool(json, "concave", trace->is_concave);
    json_put_bool(json, "back_facing", trace->result.back_facing);
    json_put_bool(json, "drawn", trace->result.verdict == ZS_TRACE_DRAWN);
    json_put_text(json, "reason", trace->reason.text[0] ? trace->reason.text : NULL);
}

static void put_camera(Json *json, const Trace *trace)
{
    const Camera *camera = trace->camera;
    const zs_rect r = camera->window.viewport;
    const Lens lens = describe_lens(camera);
    json_open(json, "camera", '{');
    json_put_text(json, "projection", lens.kind.text);
    json_put_vec3(json, "eye", camera->eye);
    json_put_vec3(json, "target", camera->target);
    json_put_vec3(json, "up", camera->up);
    json_put_number(json, "fov", lens.fov_degrees);
    json_put_numbers(json, "sides", lens.sides, LENGTH(lens.sides));
    json_put_number(json, "near", lens.near);
    json_put_number(json, "far", lens.far);
    json_put_numbers(json, "viewport", (double[]){r.x, r.y, r.width, r.height}, 4);
    json_close(json, '}');
    json_put_bool(json, "row_vectors", trace->row_vectors);
    json_put_bool(json, "left_handed", trace->left_handed);
}

void print_trace_json(const Trace *trace)
{
    NamedMatrix matrices[MATRIX_COUNT];
    list_matrices(trace, matrices);
    Json json = {.stream = stdout};
    json_open(&json, NULL, '{');
    put_camera(&json, trace);
    json_open(&json, "matrices", '{');
    for (size_t i = 0; i < MATRIX_COUNT; i++)
        json_put_matrix(&json, matrices[i].key, &matrices[i].matrix);
    json_close(&json, '}');
    put_polygon(&json, trace, "vertices", &trace->result.given);
    if (trace->unprojected)
        json_put_vec3(&json, "direction", trace->direction);
    else
        put_outcome(&json, trace);
    json_close(&json, '}');
}
