/* Loads a scene, poses it, and keeps its lists of assets and instances. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "bounds.h"
#include "frame.h"
#include "model/formats/choose.h"
#include "model/text.h"
#include "scene/file/document.h"
#include "scene/file/nodes.h"
#include "scene/file/root.h"
#include "settings/words.h"
#include "system/fail.h"
#include "system/list.h"
#include "system/printable.h"

zs_status scene_add_asset(Scene *scene, zs_model *model, const char *path, zs_error *error)
{
    Asset **assets = list_grow(scene->assets, scene->asset_count, sizeof(Asset *));
    if (!assets) {
        zs_model_destroy(model);
        return FAIL_MEMORY(error);
    }
    scene->assets = assets;
    const zs_status status = asset_create(model, path, &assets[scene->asset_count], error);
    scene->asset_count += status == ZS_OK;
    return status;
}

zs_status scene_add_instance(Scene *scene, Instance instance, zs_error *error)
{
    /* Caps take the IDs above. */
    enum { MAX_IDS = INT32_MAX - 3 * ZS_MAX_CLIP_PLANES * ZS_MAX_SCENE_NODES };
    const zs_model *model = instance.asset->model;
    const int64_t ids = (int64_t)model->triangle_count + model->line_count + model->point_count;
    if (scene->id_count + ids > MAX_IDS ||
        (int64_t)scene->object_count + model->object_count > MAX_IDS)
        return FAIL(error, ZS_ERROR_FORMAT, "the scene has more than %d primitives", MAX_IDS);
    Instance *instances = list_grow(scene->instances, scene->instance_count, sizeof *instances);
    if (!instances)
        return FAIL_MEMORY(error);
    instance.bounds = bounds_transform(&model->bounds, instance.world);
    instance.world = zs_mat4_multiply(instance.world, zs_translate(model->origin));
    instance.first_id = scene->id_count;
    instance.first_object = scene->object_count;
    scene->instances = instances;
    instances[scene->instance_count++] = instance;
    scene->id_count += (int32_t)ids;
    scene->object_count += (int32_t)model->object_count;
    bounds_join(&scene->bounds, &instance.bounds);
    return ZS_OK;
}

void scene_keep_cache(Scene *scene, PoseCache cache)
{
    if (scene->cache.data)
        scene->cache.destroy(scene->cache.data);
    scene->cache = cache;
}

static Place root_place(Scene *scene, zs_error *error)
{
    return (Place){scene, error, .value = scene->document->root};
}

/* Reads the document again, at the parameters' present values. */
static zs_status rebuild(Scene *scene, bool check_first, zs_error *error)
{
    scene->instance_count = scene->plane_count = scene->light_count = 0;
    scene->id_count = scene->object_count = 0;
    scene->bounds = bounds_empty();
    scene_keep_cache(scene, (PoseCache){0});
    const Place root = root_place(scene, error);
    zs_status status = read_settings(&root);
    if (status == ZS_OK)
        status = read_nodes(&root, check_first);
    if (bounds_are_empty(&scene->bounds))
        scene->bounds = (zs_bounds){0};
    scene->posed = status == ZS_OK;
    return status;
}

static zs_status create_scene(const char *path, Scene **scene, zs_error *error)
{
    *scene = calloc(1, sizeof **scene);
    if (*scene) {
        (*scene)->path = strdup(path);
        (*scene)->up_axis = ZS_AXIS_Y;
    }
    return *scene && (*scene)->path ? ZS_OK : FAIL_MEMORY(error);
}

/* Hands the scene to the caller, or destroys it. */
static zs_status conclude(Scene *made, zs_status status, Scene **scene)
{
    if (status == ZS_OK)
        *scene = made;
    else
        scene_destroy(made);
    return status;
}

/* A camera that makes no sense is the file's fault, and is better found now. */
static zs_status check_cameras(Scene *scene, zs_error *error)
{
    Frame *frame = malloc(sizeof *frame);
    if (!frame)
        return FAIL_MEMORY(error);
    const zs_status status = frame_plan(scene, &(Settings){0}, frame, error);
    free(frame);
    const Place root = root_place(scene, error);
    return status == ZS_ERROR_ARGUMENT ? blame(&root, status) : status;
}

zs_status scene_parse(const char *text, size_t size, const char *path, const zs_load_desc *desc,
                      Scene **scene, zs_error *error)
{
    Scene *made = NULL;
    zs_status status = create_scene(path, &made, error);
    if (status != ZS_OK)
        return conclude(made, status, scene);
    made->document = calloc(1, sizeof *made->document);
    if (!made->document)
        return conclude(made, FAIL_MEMORY(error), scene);
    made->document->load = desc ? *desc : (zs_load_desc){0};
    made->document->assets = json_object();
    if (!made->document->assets)
        return conclude(made, FAIL_MEMORY(error), scene);
    status = parse_json(text, size, path, &made->document->root, error);
    const Place root = root_place(made, error);
    if (status == ZS_OK)
        status = read_preamble(&root);
    if (status == ZS_OK)
        status = rebuild(made, true, error);
    if (status == ZS_OK)
        status = check_cameras(made, error);
    return conclude(made, status, scene);
}

zs_status scene_of_model(zs_model *model, const char *path, Scene **scene, zs_error *error)
{
    Scene *made = NULL;
    zs_status status = create_scene(path ? path : "", &made, error);
    if (status == ZS_OK)
        status = scene_add_asset(made, model, path, error);
    else
        zs_model_destroy(model);
    if (status != ZS_OK)
        return conclude(made, status, scene);
    made->up_axis = model->up;
    made->bounds = bounds_empty();
    made->posed = true;
    const Instance whole = {made->assets[0], "", .world = zs_mat4_identity()};
    return conclude(made, scene_add_instance(made, whole, error), scene);
}

/* `content` is null to read the file. */
static zs_status load_model(const Bytes *content, const char *path, const zs_load_desc *desc,
                            Scene **scene, zs_error *error)
{
    zs_model *model = NULL;
    const zs_status status =
        content ? zs_model_parse(content->data, content->size, path, desc, &model, error)
                : zs_model_load(path, desc, &model, error);
    return status == ZS_OK ? scene_of_model(model, path, scene, error) : status;
}

static bool is_json_name(const char *path)
{
    const char *extension = strrchr(path, '.');
    return extension && strcasecmp(extension, ".json") == 0;
}

zs_status scene_load_content(Bytes *content, const char *path, const zs_load_desc *desc,
                             Scene **scene, zs_error *error)
{
    const bool is_object = content->data[strspn(content->data, " \t\r\n\xEF\xBB\xBF")] == '{';
    if (is_plainly_model(content) || !(is_json_name(path) || is_object))
        return load_model(content, path, desc, scene, error);
    zs_status status = with_printable_message(decode_text(path, content, error), error);
    if (status == ZS_OK)
        status = ensure_utf8(content, error);
    return status == ZS_OK ? scene_parse(content->data, content->size, path, desc, scene, error)
                           : status;
}

zs_status scene_load(const char *path, const zs_load_desc *desc, Scene **scene, zs_error *error)
{
    if (!is_json_name(path))
        return load_model(NULL, path, desc, scene, error);
    if (desc && desc->opening)
        desc->opening(desc->user, path);
    Bytes content;
    zs_status status = read_file(path, &content, error);
    if (status == ZS_OK)
        status = scene_load_content(&content, path, desc, scene, error);
    free(content.data);
    return status;
}

void scene_destroy(Scene *scene)
{
    if (!scene)
        return;
    for (size_t i = 0; i < scene->asset_count; i++)
        asset_destroy(scene->assets[i]);
    if (scene->document) {
        json_decref(scene->document->root);
        json_decref(scene->document->assets);
    }
    scene_keep_cache(scene, (PoseCache){0});
    free(scene->document);
    free(scene->assets);
    free(scene->viewports);
    free(scene->instances);
    free(scene->planes);
    free(scene->path);
    free(scene);
}

zs_load_desc load_desc_for(const Settings *flags)
{
    return (zs_load_desc){.confine = flags->confine.value,
                          .crease_degrees = (float)flags->crease_angle.value,
                          .threads = (uint32_t)flags->threads.value};
}

/* ---- Parameters ---- */

zs_status scene_find_parameter(const Scene *scene, const char *name, const Parameter **parameter,
                               zs_error *error)
{
    Guess guess = {.word = name};
    for (uint32_t i = 0; i < scene->parameter_count; i++) {
        *parameter = &scene->parameters[i];
        if (strcmp((*parameter)->name, name) == 0)
            return ZS_OK;
        guess_consider(&guess, (*parameter)->name);
    }
    if (scene->parameter_count == 0)
        return FAIL(error, ZS_ERROR_ARGUMENT, "'%.60s' is no parameter; this input has none", name);
    return FAIL(error, ZS_ERROR_ARGUMENT, "'%.60s' is no parameter; the nearest is '%s'", name,
                guess.best);
}

double parameter_confine(const Parameter *parameter, double value)
{
    const double span = parameter->max - parameter->min;
    if (parameter->wraps && (value < parameter->min || value >= parameter->max))
        value -= span * floor((value - parameter->min) / span);
    return fmin(fmax(value, parameter->min), parameter->max);
}

static zs_status pose_at(Scene *scene, const double *values, zs_error *error)
{
    for (uint32_t i = 0; i < scene->parameter_count; i++) {
        scene->posed = scene->posed && scene->parameters[i].value == values[i];
        scene->parameters[i].value = values[i];
    }
    return scene->posed ? ZS_OK : rebuild(scene, false, error);
}

zs_status scene_pose(Scene *scene, const Assignments *assignments, zs_error *error)
{
    double values[MAX_PARAMETERS] = {0};
    for (uint32_t i = 0; i < scene->parameter_count; i++)
        values[i] = scene->parameters[i].initial;
    for (uint32_t i = 0; i < assignments->count; i++) {
        const Assignment *set = &assignments->values[i];
        const Parameter *parameter = NULL;
        const zs_status status = scene_find_parameter(scene, set->name, &parameter, error);
        if (status != ZS_OK)
            return status;
        if (!parameter->wraps && (set->value < parameter->min || set->value > parameter->max))
            return FAIL(error, ZS_ERROR_ARGUMENT, "%s=%g is outside its range, %g to %g", set->name,
                        set->value, parameter->min, parameter->max);
        values[parameter - scene->parameters] = parameter_confine(parameter, set->value);
    }
    return pose_at(scene, values, error);
}

/* Moves one parameter through its range, or all of them if `moving` is past the last. */
static zs_status sweep(Scene *scene, uint32_t moving, zs_bounds *bounds, zs_error *error)
{
    enum { STEPS = 24 };
    for (int step = 0; step <= STEPS; step++) {
        double values[MAX_PARAMETERS] = {0};
        for (uint32_t i = 0; i < scene->parameter_count; i++) {
            const Parameter *p = &scene->parameters[i];
            const bool moves = i == moving || moving == scene->parameter_count;
            values[i] = moves ? p->min + (p->max - p->min) * step / STEPS : p->initial;
        }
        /* A pose that fails is reported if it is ever asked for. */
        const zs_status status = pose_at(scene, values, error);
        if (status == ZS_ERROR_MEMORY)
            return status;
        if (status == ZS_OK)
            bounds_join(bounds, &scene->bounds);
    }
    return ZS_OK;
}

zs_status scene_swept_bounds(Scene *scene, zs_bounds *bounds, zs_error *error)
{
    zs_status status = ZS_OK;
    if (scene->parameter_count && !scene->has_swept_bounds) {
        double present[MAX_PARAMETERS] = {0};
        for (uint32_t i = 0; i < scene->parameter_count; i++)
            present[i] = scene->parameters[i].value;
        scene->swept_bounds = bounds_empty();
        for (uint32_t moving = 0; moving <= scene->parameter_count && status == ZS_OK; moving++)
            status = sweep(scene, moving, &scene->swept_bounds, error);
        if (status == ZS_OK)
            status = pose_at(scene, present, error);
        scene->has_swept_bounds = status == ZS_OK;
    }
    const bool moves = scene->has_swept_bounds && !bounds_are_empty(&scene->swept_bounds);
    *bounds = moves ? scene->swept_bounds : scene->bounds;
    return status;
}
