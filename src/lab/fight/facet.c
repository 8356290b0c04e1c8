/* The exact geometry of the triangle behind an ID: in double precision, and never snapped. */
#include "facet.h"

#include <float.h>
#include <math.h>

#include "math/parts.h"
#include "scene/bounds.h"
#include "settings/color.h"

/* The sum of what half a unit in the last place does along each of the model's axes, doubled. */
static double measure_thickness(const Hit *hit)
{
    const zs_vec3 normal =
        zs_vec3_unit(zs_vec3_cross(zs_vec3_subtract(hit->corners[1], hit->corners[0]),
                                   zs_vec3_subtract(hit->corners[2], hit->corners[0])));
    const zs_vec3 weights =
        zs_mat4_apply_direction(zs_mat4_transpose(hit->instance->world), normal);
    double reach = 0;
    for (size_t i = 0; i < 3; i++) {
        const zs_vec3 p = vertex_vector(hit->instance->asset->model->positions, hit->vertices[i]);
        reach = fmax(reach, fabs(p.x * weights.x) + fabs(p.y * weights.y) + fabs(p.z * weights.z));
    }
    return FLT_EPSILON * reach + 64 * DBL_EPSILON * zs_vec3_length(hit->corners[0]);
}

/* Window (x, y, 1) times clip w, which also serves for a corner behind the eye. */
static zs_vec3 homogeneous_window(const Camera *camera, zs_vec3 eye)
{
    const zs_rect viewport = camera->window.viewport;
    const zs_vec4 clip = zs_mat4_apply(camera->projection, with_w(eye, 1));
    return (zs_vec3){viewport.x * clip.w + viewport.width * (clip.x + clip.w) / 2,
                     viewport.y * clip.w + viewport.height * (clip.y + clip.w) / 2, clip.w};
}

static zs_vec3 without_signs(zs_vec3 v)
{
    return (zs_vec3){fabs(v.x), fabs(v.y), fabs(v.z)};
}

static void measure_terms(const FacetSetting *setting, zs_vec3 position, size_t edge, Facet *facet)
{
    const zs_vec3 terms =
        without_w(zs_mat4_apply(setting->term_sizes, with_w(without_signs(position), 1)));
    facet->plane_terms[edge] = zs_vec3_dot(terms, without_signs(without_w(facet->plane)));
    facet->depth_terms[edge] = terms.z;
}

static void place_triangle(const Camera *camera, const Hit *hit, const FacetSetting *setting,
                           Facet *facet)
{
    zs_vec3 eye[3];
    zs_vec3 window[3];
    for (size_t i = 0; i < 3; i++) {
        eye[i] = zs_mat4_apply_point(camera->view, hit->corners[i]);
        window[i] = homogeneous_window(camera, eye[i]);
    }
    const zs_vec3 normal = zs_vec3_unit(
        zs_vec3_cross(zs_vec3_subtract(eye[1], eye[0]), zs_vec3_subtract(eye[2], eye[0])));
    facet->plane = with_w(normal, -zs_vec3_dot(normal, eye[0]));
    facet->thickness = measure_thickness(hit);
    const float *positions = hit->instance->asset->model->positions;
    for (size_t i = 0; i < 3; i++) {
        facet->edges[i] = zs_vec3_cross(window[i], window[(i + 1) % 3]);
        measure_terms(setting, vertex_vector(positions, hit->vertices[(i + 2) % 3]), i, facet);
    }
}

static void place_cap(const Scene *scene, const View *view, const Hit *hit,
                      const FacetSetting *setting, Facet *facet)
{
    zs_vec4 planes[ZS_MAX_CLIP_PLANES] = {0};
    zs_vec4 plane = {0, 0, 1, 0};
    (void)view_planes(view, scene, hit->instance, planes);
    (void)zs_transform_plane(view->camera.view, planes[hit->cap_plane], &plane, NULL);
    facet->plane =
        with_w(zs_vec3_unit(without_w(plane)), plane.w / zs_vec3_length(without_w(plane)));
    const zs_bounds box = position_bounds(hit->instance->asset->model);
    for (size_t i = 0; i < 3; i++)
        measure_terms(setting, zs_vec3_add(without_signs(box.min), without_signs(box.max)), i,
                      facet);
}

/* The homogeneous point that three planes share, by Cramer's rule. It is linear in each of them. */
static zs_vec4 meet(zs_vec4 first, zs_vec4 second, zs_vec4 third)
{
    const zs_vec4 planes[] = {first, second, third};
    zs_vec3 sum = {0, 0, 0};
    zs_vec3 cofactors = {0, 0, 0};
    for (size_t i = 0; i < 3; i++) {
        cofactors = zs_vec3_cross(without_w(planes[(i + 1) % 3]), without_w(planes[(i + 2) % 3]));
        sum = zs_vec3_add(sum, zs_vec3_scale(cofactors, planes[i].w));
    }
    return with_w(sum, -zs_vec3_dot(without_w(third), cofactors));
}

/* A row of the projection times `scale`, plus its w row times `shift`. */
static zs_vec4 window_row(const zs_mat4 *projection, size_t row, double scale, double shift)
{
    const double *m = projection->m;
    return (zs_vec4){scale * m[row] + shift * m[3], scale * m[4 + row] + shift * m[7],
                     scale * m[8 + row] + shift * m[11], scale * m[12 + row] + shift * m[15]};
}

/* The points at window x are the plane across - x w, and likewise those at y. */
static void draw_chart(const Camera *camera, Facet *facet)
{
    const zs_rect r = camera->window.viewport;
    const zs_vec4 across = window_row(&camera->projection, 0, r.width / 2.0, r.x + r.width / 2.0);
    const zs_vec4 up = window_row(&camera->projection, 1, r.height / 2.0, r.y + r.height / 2.0);
    const zs_vec4 minus_w = window_row(&camera->projection, 0, 0, -1);
    facet->chart[0] = meet(minus_w, up, facet->plane);
    facet->chart[1] = meet(across, minus_w, facet->plane);
    facet->chart[2] = meet(across, up, facet->plane);
    facet->chart_scale = fabs(across.x * up.y - across.y * up.x);
}

static zs_vec3 find_outward(const Camera *camera, zs_vec4 plane)
{
    const double side = camera->depth.orthographic ? plane.z : plane.w;
    const zs_vec3 normal =
        zs_mat4_apply_direction(zs_mat4_transpose(camera->view), without_w(plane));
    return zs_vec3_scale(normal, copysign(1 / zs_vec3_length(normal), side));
}

FacetSetting facet_setting(const View *view, const Instance *instance)
{
    FacetSetting setting = {view_look(view, instance),
                            zs_mat4_multiply(view->camera.view, instance->world)};
    for (size_t i = 0; i < LENGTH(setting.term_sizes.m); i++)
        setting.term_sizes.m[i] = fabs(setting.term_sizes.m[i]);
    return setting;
}

Facet facet_of(const Scene *scene, const View *view, const Hit *hit, const FacetSetting *setting,
               int32_t id)
{
    const Look *look = &setting->look;
    Facet facet = {.id = id, .object = hit->object};
    if (!hit->is_cap && (hit->corner_count < 3 || look->style.value == STYLE_WIRE ||
                         look->style.value == STYLE_POINTS))
        return facet;
    facet.filled = true;
    facet.tested = look->depth_test.value != DEPTH_TEST_OFF;
    facet.wins_ties = look->depth_test.value == DEPTH_TEST_NEARER_OR_EQUAL;
    facet.factor = look->polygon_offset.values[0];
    facet.units = look->polygon_offset.values[1];
    if (look->color.given && look->lighting.value == LIGHTING_OFF && !hit->is_cap) {
        const Rgba ink = color_bytes(look->color.values);
        facet.ink = (uint32_t)ink.r << 24 | (uint32_t)ink.g << 16 | (uint32_t)ink.b << 8 | ink.a;
    }
    if (hit->is_cap)
        place_cap(scene, view, hit, setting, &facet);
    else
        place_triangle(&view->camera, hit, setting, &facet);
    facet.outward = find_outward(&view->camera, facet.plane);
    draw_chart(&view->camera, &facet);
    return facet;
}

static zs_vec4 chart_point(const Facet *facet, CanvasPoint at)
{
    const zs_vec4 *c = facet->chart;
    return (zs_vec4){c[0].x * at.x + c[1].x * at.y + c[2].x, c[0].y * at.x + c[1].y * at.y + c[2].y,
                     c[0].z * at.x + c[1].z * at.y + c[2].z,
                     c[0].w * at.x + c[1].w * at.y + c[2].w};
}

Spot facet_spot(const Facet *facet, CanvasPoint window)
{
    const zs_vec4 *chart = facet->chart;
    const zs_vec4 point = chart_point(facet, window);
    const double q = -1 / point.w;
    const double distance = point.z * q;
    Spot spot = {
        distance,
        {(chart[0].z + distance * chart[0].w) * q, (chart[1].z + distance * chart[1].w) * q},
        facet->chart_scale * fabs(q),
        .factor = facet->factor,
        .units = facet->units};
    /* The edges give each corner's weight in the triangle itself. A cap's are all the same. */
    double total = 0;
    for (size_t i = 0; i < 3; i++) {
        const zs_vec3 edge = facet->edges[i];
        const double weight = fabs(edge.x * window.x + edge.y * window.y + edge.z) + 1e-100;
        spot.plane_terms += weight * facet->plane_terms[i];
        spot.depth_terms += weight * facet->depth_terms[i];
        total += weight;
    }
    spot.plane_terms *= spot.obliquity / total;
    spot.depth_terms /= total;
    return spot;
}

bool facet_surely_covers(const Facet *facet, CanvasPoint window)
{
    /* Snapping moves an edge by up to 1/362 pixel, and float32 usually by less again. */
    static const double margin_pixels = 1.0 / 128;
    int left_of = 0;
    int right_of = 0;
    for (size_t i = 0; i < 3; i++) {
        const zs_vec3 edge = facet->edges[i];
        const double side = edge.x * window.x + edge.y * window.y + edge.z;
        const double margin = margin_pixels * sqrt(edge.x * edge.x + edge.y * edge.y);
        left_of += side >= margin;
        right_of += side <= -margin;
    }
    return left_of == 3 || right_of == 3;
}

bool facets_overlap(const Facet *one, const Facet *other, CanvasPoint window)
{
    static const CanvasPoint nudges[] = {{0, 0}, {0.06, 0.02}, {-0.06, -0.02}};
    for (size_t i = 0; i < LENGTH(nudges); i++) {
        const CanvasPoint beside = {window.x + nudges[i].x, window.y + nudges[i].y};
        if (facet_surely_covers(one, beside) && facet_surely_covers(other, beside))
            return true;
    }
    return false;
}

bool facets_are_parallel(const Facet *one, const Facet *other)
{
    /* The cosine of a thousandth of a radian. */
    return fabs(zs_vec3_dot(without_w(one->plane), without_w(other->plane))) > 1 - 5e-7;
}

bool facets_are_coplanar(const Facet *one, const Facet *other, CanvasPoint window)
{
    if (!facets_are_parallel(one, other))
        return false;
    const zs_vec3 point = divided_by_w(chart_point(one, window));
    return fabs(zs_vec4_dot(other->plane, with_w(point, 1))) <=
           one->thickness + other->thickness + 1e-12 * zs_vec3_length(point);
}

bool facets_are_twins(const Facet *one, const Facet *other)
{
    for (size_t i = 0; i < 3; i++)
        if (zs_vec3_length(zs_vec3_subtract(one->edges[i], other->edges[i])) != 0)
            return false;
    return true;
}
