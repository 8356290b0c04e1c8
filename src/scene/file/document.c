/* Reads typed values from a scene file's JSON, and says where a wrong one is. */
#include "document.h"

#include <ctype.h>
#include <string.h>

#include "expression.h"
#include "model/json.h"
#include "settings/arguments.h"
#include "settings/words.h"
#include "system/fail.h"

/* What people often write that JSON forbids. The parser stopped just before `end`. */
static const char *likely_cause(const char *text, size_t end)
{
    size_t digits = end;
    while (digits > 0 && isdigit((unsigned char)text[digits - 1]))
        digits--;
    if (digits < end && digits >= 2 && text[digits - 1] == ',' &&
        isdigit((unsigned char)text[digits - 2]))
        return "; write a decimal point, not a decimal comma";
    if (end >= 3 && text[end - 1] != '\\' && memchr(text + end - 3, '\\', 3))
        return "; write each backslash twice, and save the file as UTF-8";
    return end >= 1 && text[end - 1] == '/' ? "; JSON has no comments" : "";
}

zs_status parse_json(const char *text, size_t size, const char *path, json_t **root,
                     zs_error *error)
{
    json_error_t problem;
    if (load_json(text, size, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, root, &problem) ==
        ZS_ERROR_MEMORY)
        return FAIL_MEMORY(error);
    if (!*root)
        return FAIL(
            error, ZS_ERROR_FORMAT, "%s: line %d, column %d: not valid JSON: %s%s", path,
            problem.line, problem.column, problem.text,
            likely_cause(text, (size_t)problem.position < size ? (size_t)problem.position : size));
    return ZS_OK;
}

Place place_at_key(const Place *parent, const char *key)
{
    return (Place){
        parent->scene, parent->error, parent, key, 0, json_object_get(parent->value, key)};
}

Place place_at_index(const Place *parent, size_t index)
{
    return (Place){parent->scene, parent->error, parent,
                   NULL,          index,         json_array_get(parent->value, index)};
}

zs_status blame(const Place *place, zs_status status)
{
    enum { MAX_STEPS = 24 }; /* so that the cause is never pushed out of the message */
    if (status == ZS_OK || status == ZS_ERROR_MEMORY)
        return status;
    if (status == ZS_ERROR_ARGUMENT)
        status = ZS_ERROR_FORMAT;
    const char *after = ": ";
    for (int steps = 0; place->parent && steps < MAX_STEPS; place = place->parent, steps++) {
        if (place->key)
            (void)prefix_error(place->error, status, "%.40s%s", place->key, after);
        else
            (void)prefix_error(place->error, status, "[%zu]%s", place->index, after);
        after = place->key ? "." : "";
    }
    return prefix_error(place->error, status, "%s: %s", place->scene->path,
                        place->parent ? "..." : "");
}

static const char *type_name(json_type type)
{
    switch (type) {
    case JSON_OBJECT: return "an object";
    case JSON_ARRAY: return "a list";
    case JSON_STRING: return "a string";
    case JSON_INTEGER:
    case JSON_REAL: return "a number";
    case JSON_TRUE: return "true";
    case JSON_FALSE: return "false";
    default: return "null";
    }
}

static zs_status wrong_type(const Place *place, const char *wanted)
{
    return FAIL_AT(place, "must be %s, not %s", wanted, type_name(json_typeof(place->value)));
}

zs_status expect_type(const Place *place, json_type type)
{
    return !place->value || json_typeof(place->value) == type ? ZS_OK
                                                              : wrong_type(place, type_name(type));
}

static zs_status append_numbers(const Place *place, int list_levels, double *numbers, size_t *count)
{
    if (json_is_array(place->value) && list_levels > 0) {
        zs_status status = ZS_OK;
        for (size_t i = 0; i < json_array_size(place->value) && status == ZS_OK; i++) {
            const Place item = place_at_index(place, i);
            status = append_numbers(&item, list_levels - 1, numbers, count);
        }
        return status;
    }
    if (!json_is_number(place->value) && !json_is_string(place->value))
        return wrong_type(place, "a number");
    if (*count == MAX_OPTION_NUMBERS)
        return FAIL_AT(place, "too many numbers");
    double *number = &numbers[(*count)++];
    *number = json_number_value(place->value);
    if (json_is_number(place->value))
        return ZS_OK;
    const Scene *scene = place->scene->document->in_geometry ? NULL : place->scene;
    return blame(place, evaluate(json_string_value(place->value), scene, number, place->error));
}

zs_status read_numbers(const Place *place, double *numbers, size_t *count)
{
    *count = 0;
    return append_numbers(place, 2, numbers, count);
}

static zs_status store_numbers(const Place *place, const Option *option, void *values)
{
    double numbers[MAX_OPTION_NUMBERS];
    size_t count = 0;
    const zs_status status = read_numbers(place, numbers, &count);
    return status == ZS_OK
               ? blame(place, option_store(option, numbers, count, values, place->error))
               : status;
}

/* One plane, or a list of them. */
static zs_status store_planes(const Place *place, const Option *option, void *values)
{
    const size_t count = json_array_size(place->value);
    if (count > 0 && !json_is_array(json_array_get(place->value, 0)))
        return store_numbers(place, option, values);
    zs_status status = option_parse(option, "none", values, NULL);
    for (size_t i = 0; i < count && status == ZS_OK; i++) {
        const Place item = place_at_index(place, i);
        status = store_numbers(&item, option, values);
    }
    return status;
}

static zs_status store_text(const Place *place, const Option *option, void *values)
{
    const char *text = json_string_value(place->value);
    if (option->type == OPTION_SWITCH && !json_is_boolean(place->value))
        return wrong_type(place, "true or false");
    if (option->type == OPTION_SWITCH)
        text = json_is_true(place->value) ? "true" : "false";
    return text ? blame(place, option_parse(option, text, values, place->error))
                : wrong_type(place, "a string");
}

zs_status read_value(const Place *place, const Option *option, void *values)
{
    switch (option->type) {
    case OPTION_CUSTOM: return ZS_OK;
    case OPTION_SWITCH:
    case OPTION_CHOICE:
    case OPTION_TEXT: return store_text(place, option, values);
    case OPTION_INTEGER:
    case OPTION_NUMBER:
        return json_is_array(place->value) ? wrong_type(place, "a number")
                                           : store_numbers(place, option, values);
    default: break;
    }
    if (json_is_string(place->value))
        return store_text(place, option, values);
    if (!json_is_array(place->value))
        return wrong_type(place, option->type == OPTION_COLOR ? "a string or a list" : "a list");
    return option->type == OPTION_PLANES ? store_planes(place, option, values)
                                         : store_numbers(place, option, values);
}

static zs_status unknown_key(const Place *place, const KeySet *keys)
{
    Guess guess = {.word = place->key};
    for (size_t i = 0; i < keys->table->count; i++)
        guess_consider(&guess, keys->table->options[i].name);
    for (size_t i = 0; i < settings_table.count; i++)
        if (keys->setting_groups & GROUP(settings_table.options[i].group))
            guess_consider(&guess, settings_table.options[i].name);
    if (option_find(&settings_table, place->key))
        return FAIL_AT(place, "this setting cannot be given here; the nearest valid key is '%s'",
                       guess.best);
    if (strcmp(place->key, "camera") == 0 && (keys->setting_groups & GROUP(GROUP_CAMERA)))
        return FAIL_AT(place, "unknown key; write 'eye', 'fov' and the like one level up");
    return FAIL_AT(place, "unknown key; the nearest valid key is '%s'", guess.best);
}

zs_status read_keys(const Place *place, const KeySet *keys, void *values, void *settings)
{
    zs_status status = expect_type(place, JSON_OBJECT);
    for (void *at = json_object_iter(place->value); at && status == ZS_OK;
         at = json_object_iter_next(place->value, at)) {
        const Place member = place_at_key(place, json_object_iter_key(at));
        const Option *own = option_find(keys->table, member.key);
        const Option *setting = own ? NULL : option_find(&settings_table, member.key);
        if (own)
            status = read_value(&member, own, values);
        else if (setting && (keys->setting_groups & GROUP(setting->group)))
            status = read_value(&member, setting, settings);
        else
            status = unknown_key(&member, keys);
    }
    options_set_defaults(keys->table, values);
    return status;
}
