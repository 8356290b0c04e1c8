/* Works out distances, object numbers and normals from a frame's codes and IDs. */
#include "data.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "math/fail.h"
#include "math/parts.h"

static zs_vec3 column_of(const zs_mat4 *matrix, size_t column)
{
    return vec3_at(matrix->m + 4 * column);
}

/* By the cofactors, which point as the inverse transpose does but need no inverse to exist. */
static zs_vec3 carry_normal(const zs_mat4 *matrix, zs_vec3 normal)
{
    zs_vec3 sum = {0, 0, 0};
    const double parts[] = {normal.x, normal.y, normal.z};
    for (size_t i = 0; i < 3; i++)
        sum = zs_vec3_add(sum, zs_vec3_scale(zs_vec3_cross(column_of(matrix, (i + 1) % 3),
                                                           column_of(matrix, (i + 2) % 3)),
                                             parts[i]));
    return sum;
}

static bool is_drawn_flat(const View *view, const Instance *instance)
{
    const Integer style = instance->look.style.given && !view->forced.style.given
                              ? instance->look.style
                              : view->settings.look.style;
    return style.value == STYLE_FLAT || !instance->asset->model->normals;
}

static zs_vec3 cap_normal(const Scene *scene, const View *view, const Hit *hit)
{
    zs_vec4 planes[ZS_MAX_CLIP_PLANES] = {0};
    (void)view_planes(view, scene, hit->instance, planes);
    return zs_vec3_unit(zs_vec3_scale(without_w(planes[hit->cap_plane]), -1));
}

zs_vec3 hit_normal(const Scene *scene, const View *view, const Hit *hit, double x_window,
                   double y_window)
{
    if (hit->is_cap)
        return cap_normal(scene, view, hit);
    if (hit->corner_count < 3)
        return (zs_vec3){0, 0, 0};
    /* With the corners as (x, y, w) in clip space, the weights that give the pixel's (x, y, 1) are
     * perspective-correct, and their determinant tells which side is seen. */
    const Camera *camera = &view->camera;
    zs_vec3 clip[3];
    for (size_t i = 0; i < 3; i++) {
        const zs_vec4 c = zs_mat4_apply(camera->projection,
                                        zs_mat4_apply(camera->view, with_w(hit->corners[i], 1)));
        clip[i] = (zs_vec3){c.x, c.y, c.w};
    }
    const bool is_front = (zs_vec3_dot(clip[0], zs_vec3_cross(clip[1], clip[2])) > 0);
    const double side = is_front != camera->mirrors ? 1 : -1;
    const zs_vec3 face = zs_vec3_cross(zs_vec3_subtract(hit->corners[1], hit->corners[0]),
                                       zs_vec3_subtract(hit->corners[2], hit->corners[0]));
    zs_vec3 pixel = camera_ndc(camera, x_window, y_window);
    pixel.z = 1;
    zs_vec3 blend = {0, 0, 0};
    for (size_t i = 0; i < 3 && !is_drawn_flat(view, hit->instance); i++) {
        const double weight =
            zs_vec3_dot(pixel, zs_vec3_cross(clip[(i + 1) % 3], clip[(i + 2) % 3]));
        const zs_vec3 normal =
            vertex_vector(hit->instance->asset->model->normals, hit->vertices[i]);
        /* Snapping can put the pixel just outside, where a weight changes sign. */
        blend = zs_vec3_add(blend, zs_vec3_scale(normal, fmax(is_front ? weight : -weight, 0)));
    }
    blend = carry_normal(&hit->instance->world, blend);
    return zs_vec3_unit(zs_vec3_scale(zs_vec3_length(blend) > 0 ? blend : face, side));
}

typedef struct Pixel {
    const View *view;
    CanvasPoint window;
    uint32_t code;
    int32_t id;
} Pixel;

/* `slot` starts as the value for nothing drawn. */
static void derive(const Scene *scene, zs_scene_data kind, const Pixel *pixel, void *slot)
{
    Hit hit;
    if (kind == ZS_DATA_DEPTH) {
        *(float *)slot = (float)camera_distance(&pixel->view->camera, pixel->window.x,
                                                pixel->window.y, pixel->code);
    } else if (!scene_identify(scene, pixel->id, &hit)) {
        return;
    } else if (kind == ZS_DATA_OBJECTS) {
        *(int32_t *)slot = hit.object;
    } else {
        const zs_vec3 n = hit_normal(scene, pixel->view, &hit, pixel->window.x, pixel->window.y);
        memcpy(slot, (float[]){(float)n.x, (float)n.y, (float)n.z}, 3 * sizeof(float));
    }
}

static zs_status check_decodable(const Frame *frame, zs_error *error)
{
    zs_mat4 inverse;
    for (uint32_t i = 0; i < frame->view_count; i++) {
        const Camera *camera = &frame->views[i].camera;
        if (!camera->has_depth_scale && zs_mat4_invert(camera->projection, &inverse, NULL) != ZS_OK)
            return FAIL(
                error, ZS_ERROR_ARGUMENT,
                "the projection matrix is singular, so depth cannot be turned into distance");
    }
    return ZS_OK;
}

zs_status frame_array(const Scene *scene, const Frame *frame, const FrameData *data,
                      zs_scene_data kind, void **memory, zs_array *array, zs_error *error)
{
    *array = (zs_array){data->width, data->height, kind == ZS_DATA_NORMALS ? 3 : 1, ZS_ARRAY_INT32,
                        data->ids};
    if (kind == ZS_DATA_CODES) {
        array->type = ZS_ARRAY_UINT32;
        array->data = data->codes;
    }
    if (kind == ZS_DATA_CODES || kind == ZS_DATA_IDS)
        return ZS_OK;
    const zs_status status = kind == ZS_DATA_DEPTH ? check_decodable(frame, error) : ZS_OK;
    if (status != ZS_OK)
        return status;
    const size_t pixel_size = 4 * (size_t)array->channels;
    const size_t size = (size_t)data->width * (size_t)data->height * pixel_size;
    char *values = realloc(*memory, size);
    if (!values)
        return FAIL_MEMORY(error);
    array->data = *memory = memset(values, kind == ZS_DATA_OBJECTS ? 0xff : 0, size);
    array->type = kind == ZS_DATA_OBJECTS ? ZS_ARRAY_INT32 : ZS_ARRAY_FLOAT32;
    const int32_t top = frame->height - frame->crop.y - frame->crop.height;
    size_t i = 0;
    for (int32_t row = 0; row < data->height; row++) {
        for (int32_t column = 0; column < data->width; column++, i++) {
            if (data->ids[i] < 0)
                continue;
            const Pixel pixel = {frame_view_at(frame, frame->crop.x + column, top + row),
                                 frame_pixel_centre(frame, column, row), data->codes[i],
                                 data->ids[i]};
            derive(scene, kind, &pixel, values + i * pixel_size);
        }
    }
    return ZS_OK;
}
