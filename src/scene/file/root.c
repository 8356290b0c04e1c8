/* Reads the top level of a scene file: its version, parameters, settings and viewports. */
#include "root.h"

#include <math.h>
#include <string.h>

#include "expression.h"
#include "settings/arguments.h"
#include "settings/words.h"
#include "system/fail.h"

enum {
    VIEW_GROUPS = GROUP(GROUP_CAMERA) | GROUP(GROUP_CLIPPING) | GROUP(GROUP_DEPTH) |
                  GROUP(GROUP_LOOK) | GROUP(GROUP_PICTURE)
};

typedef struct SceneFields {
    Text note;
    Integer version, columns;
    Vector ambient;
} SceneFields;

static const Option scene_options[] = {
    {"version", "1", "the version of the format", OPTION_INTEGER,
     .offset = offsetof(SceneFields, version), .min = 1, .max = 1},
    {"$schema", "TEXT", "for editors; ignored", OPTION_TEXT, .offset = offsetof(SceneFields, note)},
    {"description", "TEXT", "for readers; ignored", OPTION_TEXT,
     .offset = offsetof(SceneFields, note)},
    {"nodes", "[node]", "what is drawn", .type = OPTION_CUSTOM},
    {"definitions", "{node}", "nodes for others to use", .type = OPTION_CUSTOM},
    {"parameters", "{parameter}", "numbers that expressions can name", .type = OPTION_CUSTOM},
    {"lights", "[light]", "in place of the built-in lights", .type = OPTION_CUSTOM},
    {"ambient", "COLOUR", "light that comes from no light", OPTION_COLOR,
     .offset = offsetof(SceneFields, ambient)},
    {"viewports", "[viewport]", "several views in one image", .type = OPTION_CUSTOM},
    {"columns", "N", "of the grid of viewports; otherwise it is about square", OPTION_INTEGER,
     .offset = offsetof(SceneFields, columns), .min = 1, .max = MAX_VIEWPORTS},
};

const KeySet scene_keys = {&(const OptionTable){scene_options, LENGTH(scene_options), NULL},
                           VIEW_GROUPS | GROUP(GROUP_IMAGE)};

static const Option viewport_options[] = {
    {"area", "X,Y,W,H", "fractions of the image from its top left; otherwise a cell of the grid",
     OPTION_VECTOR, .counts = COUNT(4), .max = 1},
};

const KeySet viewport_keys = {
    &(const OptionTable){viewport_options, LENGTH(viewport_options), NULL}, VIEW_GROUPS};

typedef struct ParameterFields {
    Vector range;
    Number value, step;
    Integer wrap;
    Text keys;
} ParameterFields;

static const Option parameter_options[] = {
    {"range", "MIN,MAX", "the values that it may have", OPTION_VECTOR,
     .offset = offsetof(ParameterFields, range), .fallback = "0,1", .counts = COUNT(2),
     .min = -1e100, .max = 1e100},
    {"value", "N", "its value unless set; otherwise the one in range that is nearest 0",
     OPTION_NUMBER, .offset = offsetof(ParameterFields, value)},
    {"wrap", NULL, "the maximum is the minimum again, as for an angle", OPTION_SWITCH,
     .offset = offsetof(ParameterFields, wrap)},
    {"keys", "TEXT", "two characters, which raise and lower it in the viewer", OPTION_TEXT,
     .offset = offsetof(ParameterFields, keys)},
    {"step", "N", "the change for one key press; otherwise 1/72 of the range", OPTION_NUMBER,
     .offset = offsetof(ParameterFields, step), .min = 1e-100, .max = 1e100},
};

const KeySet parameter_keys = {
    &(const OptionTable){parameter_options, LENGTH(parameter_options), NULL}, 0};

static bool are_two_keys(const char *keys)
{
    return strlen(keys) == 2 && keys[0] != keys[1] && keys[0] > ' ' && keys[0] <= '~' &&
           keys[1] > ' ' && keys[1] <= '~';
}

static zs_status read_parameter(const Place *place, Parameter *parameter)
{
    ParameterFields fields = {0};
    const zs_status status = read_keys(place, &parameter_keys, &fields, NULL);
    if (status != ZS_OK)
        return status;
    const double min = fields.range.values[0];
    const double max = fields.range.values[1];
    const double value = fields.value.given ? fields.value.value : fmin(fmax(0, min), max);
    if (!is_parameter_name(place->key))
        return FAIL_AT(place,
                       "a name is up to %d letters, digits and '_', and starts with no digit",
                       PARAMETER_NAME_SIZE - 1);
    if (min >= max)
        return FAIL_AT(place, "the range must rise, but is %g to %g", min, max);
    if (value < min || value > max)
        return FAIL_AT(place, "the value %g is outside the range %g to %g", value, min, max);
    if (fields.keys.given && !are_two_keys(fields.keys.value))
        return FAIL_AT(place, "'keys' must be two different ASCII characters, such as \"yY\"");
    *parameter = (Parameter){.min = min,
                             .max = max,
                             .initial = value,
                             .value = value,
                             .step = fields.step.given ? fields.step.value : (max - min) / 72,
                             .wraps = fields.wrap.value};
    (void)snprintf(parameter->name, sizeof parameter->name, "%s", place->key);
    if (fields.keys.given)
        memcpy(parameter->keys, fields.keys.value, sizeof parameter->keys);
    return ZS_OK;
}

zs_status read_preamble(const Place *root)
{
    const Place version = place_at_key(root, "version");
    const Place list = place_at_key(root, "parameters");
    Scene *scene = root->scene;
    zs_status status = expect_type(root, JSON_OBJECT);
    /* First, because a later version's keys would be unknown, and that would mislead. */
    if (status == ZS_OK && json_number_value(version.value) > 1)
        return FAIL_AT(&version, "this zspan reads version 1, and the file is of version %g",
                       json_number_value(version.value));
    if (status == ZS_OK)
        status = expect_type(&list, JSON_OBJECT);
    if (status == ZS_OK && json_object_size(list.value) > MAX_PARAMETERS)
        return FAIL_AT(&list, "more than %d parameters", MAX_PARAMETERS);
    for (void *at = json_object_iter(list.value); at && status == ZS_OK;
         at = json_object_iter_next(list.value, at)) {
        const Place place = place_at_key(&list, json_object_iter_key(at));
        status = read_parameter(&place, &scene->parameters[scene->parameter_count]);
        scene->parameter_count += status == ZS_OK;
    }
    return status;
}

static zs_status read_viewport(const Place *place, size_t columns, size_t rows, Viewport *viewport)
{
    const size_t row = place->index / columns;
    Vector area = {.values = {(double)(place->index % columns) / (double)columns,
                              (double)row / (double)rows, 1 / (double)columns, 1 / (double)rows}};
    viewport->settings = (Settings){0};
    const zs_status status = read_keys(place, &viewport_keys, &area, &viewport->settings);
    memcpy(viewport->area, area.values, sizeof viewport->area);
    if (status == ZS_OK &&
        fmax(area.values[0] + area.values[2], area.values[1] + area.values[3]) > 1.0001)
        return FAIL_AT(place, "the area reaches outside the image; it is X,Y,W,H in 0..1");
    return status == ZS_OK ? blame(place, settings_check(&viewport->settings, place->error))
                           : status;
}

static zs_status read_viewports(const Place *list, Integer given_columns)
{
    Scene *scene = list->scene;
    const size_t count = json_array_size(list->value);
    zs_status status = expect_type(list, JSON_ARRAY);
    if (status != ZS_OK || count == 0)
        return status;
    if (count > MAX_VIEWPORTS)
        return FAIL_AT(list, "more than %d viewports", MAX_VIEWPORTS);
    if (!scene->viewports)
        scene->viewports = calloc(count, sizeof *scene->viewports);
    if (!scene->viewports)
        return FAIL_MEMORY(list->error);
    const size_t columns =
        given_columns.given ? (size_t)given_columns.value : (size_t)ceil(sqrt((double)count));
    for (size_t i = 0; i < count && status == ZS_OK; i++) {
        const Place place = place_at_index(list, i);
        status =
            read_viewport(&place, columns, (count + columns - 1) / columns, &scene->viewports[i]);
    }
    scene->viewport_count = (uint32_t)count;
    return status;
}

zs_status read_settings(const Place *root)
{
    Scene *scene = root->scene;
    SceneFields fields = {0};
    scene->settings = (Settings){0};
    zs_status status = read_keys(root, &scene_keys, &fields, &scene->settings);
    scene->ambient = fields.ambient;
    if (status == ZS_OK)
        status = blame(root, settings_check(&scene->settings, root->error));
    const Place viewports = place_at_key(root, "viewports");
    return status == ZS_OK ? read_viewports(&viewports, fields.columns) : status;
}
