/* The exact geometry of the triangle behind an ID: in double precision, and never snapped. */
#include "facet.h"

#include <float.h>
#include <math.h>

#include "math/parts.h"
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

static void place_triangle(const Camera *camera, const Hit *hit, Facet *facet)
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
    for (size_t i = 0; i < 3; i++)
        facet->edges[i] = zs_vec3_cross(window[i], window[(i + 1) % 3]);
}

static void place_cap(const Scene *scene, const View *view, const Hit *hit, Facet *facet)
{
    zs_vec4 planes[ZS_MAX_CLIP_PLANES] = {0};
    zs_vec4 plane = {0, 0, 1, 0};
    (void)view_planes(view, scene, hit->instance, planes);
    (void)zs_transform_plane(view->camera.view, planes[hit->cap_plane], &plane, NULL);
    facet->plane =
        with_w(zs_vec3_unit(without_w(plane)), plane.w / zs_vec3_length(without_w(plane)));
}

Facet facet_of(const Scene *scene, const View *view, const Hit *hit, const Look *look, int32_t id)
{
    Facet facet = {.id = id, .object = hit->object};
    if (!hit->is_cap && (hit->corner_count < 3 || look->style.value == STYLE_WIRE ||
                         look->style.value == STYLE_POINTS))
        return facet;
    facet.filled = true;
    facet.tested = look->depth_test.value != DEPTH_TEST_OFF;
    facet.wins_ties = look->depth_test.value == DEPTH_TEST_NEARER_OR_EQUAL;
    facet.offset = look->polygon_offset.values[0] + look->polygon_offset.values[1];
    const Rgba ink = color_bytes(look->color.values);
    if (look->color.given && look->lighting.value == LIGHTING_OFF && !hit->is_cap)
        facet.ink = (uint32_t)ink.r << 24 | (uint32_t)ink.g << 16 | (uint32_t)ink.b << 8 | ink.a;
    if (hit->is_cap)
        place_cap(scene, view, hit, &facet);
    else
        place_triangle(&view->camera, hit, &facet);
    return facet;
}

/* The plane in eye space of all the points with this normalised device x (row 0) or y (row 1). */
static zs_vec4 plane_of_ndc(const zs_mat4 *projection, size_t row, double ndc)
{
    const double *m = projection->m;
    return (zs_vec4){m[row] - ndc * m[3], m[4 + row] - ndc * m[7], m[8 + row] - ndc * m[11],
                     m[12 + row] - ndc * m[15]};
}

zs_vec3 facet_point(const Facet *facet, const Camera *camera, CanvasPoint window)
{
    const zs_vec3 ndc = camera_ndc(camera, window.x, window.y);
    const zs_vec4 planes[] = {plane_of_ndc(&camera->projection, 0, ndc.x),
                              plane_of_ndc(&camera->projection, 1, ndc.y), facet->plane};
    /* Cramer's rule. */
    zs_vec3 sum = {0, 0, 0};
    zs_vec3 cofactors = {0, 0, 0};
    for (size_t i = 0; i < 3; i++) {
        cofactors = zs_vec3_cross(without_w(planes[(i + 1) % 3]), without_w(planes[(i + 2) % 3]));
        sum = zs_vec3_add(sum, zs_vec3_scale(cofactors, planes[i].w));
    }
    return zs_vec3_scale(sum, -1 / zs_vec3_dot(without_w(planes[2]), cofactors));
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

bool facets_are_coplanar(const Facet *one, const Facet *other, zs_vec3 point)
{
    return facets_are_parallel(one, other) &&
           fabs(zs_vec4_dot(other->plane, with_w(point, 1))) <=
               one->thickness + other->thickness + 1e-12 * zs_vec3_length(point);
}
