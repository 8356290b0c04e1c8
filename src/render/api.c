/* The public face of this folder: a scene with its flags and its renderer. */
#include <stdlib.h>
#include <string.h>

#include "data.h"
#include "reason.h"
#include "system/fail.h"
#include "system/sized.h"

struct zs_scene {
    Scene *scene;
    Settings flags;
    char *label;        /* the only setting that is text */
    Renderer *renderer; /* null until needed, and after the engine's settings change */
    Frame frame;
    zs_image image;
    FrameData data;
    bool frame_is_current, data_is_current;
    void *array_memory;
    PictureReport report; /* of what was last drawn with these settings */
    PictureWarning warning;
};

/* Takes over `inner`, also if it fails. */
static zs_status wrap(Scene *inner, zs_scene **scene, zs_error *error)
{
    zs_scene *made = calloc(1, sizeof *made);
    if (!made) {
        scene_destroy(inner);
        return FAIL_MEMORY(error);
    }
    made->scene = inner;
    *scene = made;
    return ZS_OK;
}

zs_status zs_scene_load_sized(const char *path, const zs_load_desc *desc, size_t desc_size,
                              zs_scene **scene, zs_error *error)
{
    zs_load_desc widened;
    if (!WIDEN(desc, desc_size, widened))
        return FAIL_NEWER(error);
    if (!path || !scene)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "zs_scene_load needs a path and a place for the scene");
    Scene *inner = NULL;
    const zs_status status = scene_load(path, desc, &inner, error);
    return status == ZS_OK ? wrap(inner, scene, error) : status;
}

zs_status zs_scene_create(zs_model *model, zs_scene **scene, zs_error *error)
{
    if (!model || !scene) {
        zs_model_destroy(model);
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "zs_scene_create needs a model and a place for the scene");
    }
    Scene *inner = NULL;
    const zs_status status = scene_of_model(model, NULL, &inner, error);
    return status == ZS_OK ? wrap(inner, scene, error) : status;
}

void zs_scene_destroy(zs_scene *scene)
{
    if (!scene)
        return;
    renderer_destroy(scene->renderer);
    scene_destroy(scene->scene);
    zs_image_free(&scene->image);
    frame_data_free(&scene->data);
    free(scene->array_memory);
    free(scene->label);
    free(scene);
}

zs_status zs_scene_set(zs_scene *scene, const char *name, const char *value, zs_error *error)
{
    if (!scene || !name)
        return FAIL(error, ZS_ERROR_ARGUMENT, "zs_scene_set needs a scene and a name");
    const Option *option = option_find(&settings_table, name);
    if (option && option->group == GROUP_INPUT && option->type != OPTION_ASSIGNMENTS)
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s: too late; give it to zs_scene_load", name);
    if (option && option->type == OPTION_TEXT && value) {
        char *copy = strdup(value);
        if (!copy)
            return FAIL_MEMORY(error);
        free(scene->label);
        value = scene->label = copy;
    }
    if (option && option->group == GROUP_ENGINE) {
        renderer_destroy(scene->renderer);
        scene->renderer = NULL;
    } else { /* the engine changes no pixel */
        scene->frame_is_current = scene->data_is_current = false;
        scene->report = (PictureReport){0};
    }
    return settings_set(&scene->flags, name, value, error);
}

zs_status zs_scene_check(zs_scene *scene, zs_error *error)
{
    if (!scene)
        return FAIL(error, ZS_ERROR_ARGUMENT, "zs_scene_check needs a scene");
    if (scene->frame_is_current)
        return ZS_OK;
    const zs_status status = frame_plan(scene->scene, &scene->flags, &scene->frame, error);
    scene->frame_is_current = status == ZS_OK;
    return status;
}

static zs_status plan(zs_scene *scene, zs_error *error)
{
    scene->report = (PictureReport){0};
    const zs_status status = zs_scene_check(scene, error);
    return status == ZS_OK && !scene->renderer
               ? renderer_create(&scene->flags, &scene->renderer, error)
               : status;
}

zs_status zs_scene_render(zs_scene *scene, zs_image *image, zs_error *error)
{
    if (!scene || !image)
        return FAIL(error, ZS_ERROR_ARGUMENT, "zs_scene_render needs a scene and an image");
    zs_status status = plan(scene, error);
    if (status == ZS_OK)
        status = frame_fit_image(&scene->frame, &scene->image, error);
    if (status == ZS_OK)
        status = renderer_picture(scene->renderer, scene->scene, &scene->frame, &scene->image, NULL,
                                  error);
    if (status != ZS_OK)
        return status;
    scene->report = renderer_report(scene->renderer);
    *image = scene->image;
    return ZS_OK;
}

zs_status zs_scene_read(zs_scene *scene, zs_scene_data data, zs_array *array, zs_error *error)
{
    if (!scene || !array || (unsigned)data > ZS_DATA_NORMALS)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "zs_scene_read needs a scene, a kind of data and an array");
    zs_status status = scene->data_is_current ? ZS_OK : plan(scene, error);
    if (status == ZS_OK && !scene->data_is_current)
        status = renderer_data(scene->renderer, scene->scene, &scene->frame, &scene->data, error);
    scene->data_is_current = status == ZS_OK;
    if (status != ZS_OK)
        return status;
    scene->report = scene->data.report;
    return frame_array(scene->scene, &scene->frame, &scene->data, data, &scene->array_memory, array,
                       error);
}

const char *zs_scene_warning(zs_scene *scene)
{
    if (!scene)
        return NULL;
    scene->warning = picture_warning(scene->scene, &scene->frame, &scene->report);
    return scene->warning.text[0] ? scene->warning.text : NULL;
}
