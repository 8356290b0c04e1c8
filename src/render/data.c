/* Works out distances, object numbers and normals from a frame's codes and IDs. */
#include "data.h"

#include <stdlib.h>
#include <string.h>

#include "normals.h"
#include "scene/identify.h"
#include "system/fail.h"
#include "system/memory.h"

typedef struct Derivation {
    const Scene *scene;
    const Frame *frame;
    const FrameData *data;
    zs_scene_data kind;
    void *values; /* which start as those for nothing drawn */
    Hit hit;      /* of `hit_id` */
    int32_t hit_id;
    NormalCache normals;
} Derivation;

static void derive_pixel(Derivation *d, int32_t column, int32_t row, size_t i)
{
    const int32_t id = d->data->ids[i];
    if (d->kind == ZS_DATA_OBJECTS) {
        if (id != d->hit_id && scene_identify(d->scene, id, &d->hit))
            d->hit_id = id;
        ((int32_t *)d->values)[i] = d->hit.object;
        return;
    }
    const Frame *frame = d->frame;
    const int32_t top = frame->height - frame->crop.y - frame->crop.height;
    const View *view = frame_view_at(frame, frame->crop.x + column, top + row);
    const CanvasPoint at = frame_pixel_centre(frame, column, row);
    float *floats = d->values;
    if (d->kind == ZS_DATA_DEPTH) {
        floats[i] = (float)camera_distance(&view->camera, at.x, at.y, d->data->codes[i]);
        return;
    }
    const zs_vec3 n = normal_at(&d->normals, d->scene, view, id, at);
    memcpy(floats + 3 * i, (float[]){(float)n.x, (float)n.y, (float)n.z}, 3 * sizeof(float));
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
    free(*memory);
    array->data = *memory =
        allocate_filled((size_t)data->width * (size_t)data->height, 4 * (size_t)array->channels,
                        kind == ZS_DATA_OBJECTS ? 0xff : 0);
    if (!*memory)
        return FAIL_MEMORY(error);
    array->type = kind == ZS_DATA_OBJECTS ? ZS_ARRAY_INT32 : ZS_ARRAY_FLOAT32;
    Derivation derivation = {scene, frame, data, kind, *memory, .hit_id = -1};
    size_t i = 0;
    for (int32_t row = 0; row < data->height; row++)
        for (int32_t column = 0; column < data->width; column++, i++)
            if (data->ids[i] >= 0)
                derive_pixel(&derivation, column, row, i);
    return ZS_OK;
}
