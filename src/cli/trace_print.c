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
    print_numbers("eye", v->eye, 4);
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
    }
    if (result->verdict != ZS_TRACE_DRAWN) {
        (void)printf("\nnot drawn: it is %s\n", trace->reason.text);
        return;
    }
    const char *facing = result->back_facing ? ", back-facing" : ", front-facing";
    (void)printf("\ndrawn%s, at these window coordinates\n", result->given.count > 2 ? facing : "");
    print_polygon(&result->clipped, true);
}

void print_trace(const Trace *trace)
{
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
        json_put_vec4(json, "eye", v->eye);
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
        json_close(json, '}');
    }
    json_close(json, ']');
    json_put_bool(json, "back_facing", trace->result.back_facing);
    json_put_bool(json, "drawn", trace->result.verdict == ZS_TRACE_DRAWN);
    json_put_text(json, "reason", trace->reason.text[0] ? trace->reason.text : NULL);
}

void print_trace_json(const Trace *trace)
{
    NamedMatrix matrices[MATRIX_COUNT];
    list_matrices(trace, matrices);
    Json json = {.stream = stdout};
    json_open(&json, NULL, '{');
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
