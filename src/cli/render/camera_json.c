/* Describes a frame's cameras and objects, for --camera-out. */
#include "camera_json.h"

#include "cli/json.h"
#include "scene/identify.h"
#include "settings/words.h"

/* In the pixels of the files that were written, so a crop moves the principal point. */
static void put_intrinsics(Json *json, const Frame *frame, const Camera *camera)
{
    const double *m = camera->projection.m;
    if (m[11] != -1 || m[15] != 0 || m[1] != 0 || m[4] != 0 || m[12] != 0 || m[13] != 0) {
        json_put_text(json, "intrinsics", NULL);
        return;
    }
    const CanvasRect rect = frame_image_rect(frame, camera->window.viewport);
    json_open(json, "intrinsics", '{');
    json_put_number(json, "fx", rect.width * m[0] / 2);
    json_put_number(json, "fy", rect.height * m[5] / 2);
    json_put_number(json, "cx", rect.x + rect.width * (1 - m[8]) / 2 - 0.5);
    json_put_number(json, "cy", rect.y + rect.height * (1 + m[9]) / 2 - 0.5);
    json_close(json, '}');
}

static void put_camera(Json *json, const Frame *frame, const Camera *camera)
{
    const zs_rect r = camera->window.viewport;
    const zs_mat4 pose = zs_view_opencv(camera->view);
    json_put_numbers(json, "viewport", (double[]){r.x, r.y, r.width, r.height}, 4);
    json_put_vec3(json, "eye", camera->eye);
    json_put_vec3(json, "target", camera->target);
    json_put_vec3(json, "up", camera->up);
    json_put_number(json, "near", camera->depth.near_distance);
    json_put_number(json, "far", camera->depth.far_distance);
    json_put_matrix(json, "view", &camera->view);
    json_put_matrix(json, "projection", &camera->projection);
    json_put_matrix(json, "pose", &pose);
    put_intrinsics(json, frame, camera);
}

char *camera_json(const Scene *scene, const Frame *frame, size_t *size)
{
    char *text = NULL;
    Json json = {.stream = open_memstream(&text, size)};
    if (!json.stream)
        return NULL;
    const zs_rect crop = frame->crop;
    json_open(&json, NULL, '{');
    json_put_number(&json, "width", crop.width);
    json_put_number(&json, "height", crop.height);
    json_put_numbers(&json, "size", (double[]){frame->width, frame->height}, 2);
    json_put_numbers(
        &json, "crop",
        (double[]){crop.x, frame->height - crop.y - crop.height, crop.width, crop.height}, 4);
    put_camera(&json, frame, &frame->views[0].camera);
    if (frame->view_count > 1) {
        json_open(&json, "views", '[');
        for (uint32_t i = 0; i < frame->view_count; i++) {
            json_open(&json, NULL, '{');
            put_camera(&json, frame, &frame->views[i].camera);
            json_close(&json, '}');
        }
        json_close(&json, ']');
    }
    json_open(&json, "parameters", '{');
    for (uint32_t i = 0; i < scene->parameter_count; i++)
        json_put_number(&json, scene->parameters[i].name, scene->parameters[i].value);
    json_close(&json, '}');
    json_open(&json, "objects", '[');
    for (int32_t i = 0; i < scene->object_count; i++)
        json_put_text(&json, NULL, scene_object_name(scene, i).text);
    json_close(&json, ']');
    json_close(&json, '}');
    return close_memory_stream(json.stream, &text) ? text : NULL;
}
