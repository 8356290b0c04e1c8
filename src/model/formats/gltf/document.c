/* A glTF file that is being read: its JSON, and what has been made of that so far. */
#include "document.h"

#include <stdlib.h>

#include "model/json.h"
#include "model/text.h"
#include "system/fail.h"

static const char *const list_names[LIST_COUNT] = {
    "accessors", "buffers",  "bufferViews", "images", "materials", "meshes",
    "nodes",     "samplers", "scenes",      "skins",  "textures"};

/* Python's JSON writer, among others, puts NaN and Infinity in bounds and extras. */
static void zero_non_numbers(char *text)
{
    for (char *at = text; *(at += strcspn(at, "\"NI")); at += *at != '\0') {
        if (*at == '"') {
            at += string_span(at);
        } else if (strncmp(at, "NaN", 3) == 0 || strncmp(at, "Infinity", 8) == 0) {
            memset(at, ' ', *at == 'N' ? 3 : 8);
            *at = '0';
        }
    }
}

bool open_document(Gltf *gltf, Bytes *text)
{
    Loader *loader = gltf->loader;
    if (!gltf_check(gltf, decode_text(loader->path, text, loader->error)) ||
        !gltf_check(gltf, ensure_utf8(text, loader->error)))
        return false;
    zero_non_numbers(text->data);
    json_error_t problem;
    const size_t flags = JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL | JSON_DISABLE_EOF_CHECK;
    if (load_json(text->data, text->size, flags, &gltf->root, &problem) == ZS_ERROR_MEMORY)
        return gltf_check(gltf, ZS_ERROR_MEMORY);
    if (!gltf->root)
        return GLTF_FAIL(gltf, NULL, "line %d, column %d: not valid JSON: %s", problem.line,
                         problem.column, problem.text);
    for (List list = 0; list < LIST_COUNT; list++)
        gltf->lists[list] = json_object_get(gltf->root, list_names[list]);
    return true;
}

void close_document(Gltf *gltf)
{
    stop_child(&gltf->draco);
    for (size_t i = 0; i < gltf->blocks.count; i++)
        free(*(void **)array_at(&gltf->blocks, i));
    array_free(&gltf->blocks);
    json_decref(gltf->root);
}

bool gltf_check(Gltf *gltf, zs_status status)
{
    if (status != ZS_OK)
        gltf->status = status;
    return status == ZS_OK;
}

void describe_item(Gltf *gltf, const Item *item, const char *format, ...)
{
    char cause[500];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    gltf->status =
        item ? REFUSE(gltf->loader, "%s[%u]: %s", list_names[item->list], item->index, cause)
             : REFUSE(gltf->loader, "%s", cause);
}

bool gltf_forgive(Gltf *gltf, const char *lost)
{
    Loader *loader = gltf->loader;
    if (gltf->status == ZS_ERROR_MEMORY)
        return false;
    const size_t prefix = strnlen(loader->path, MAX_SHOWN_PATH) + strlen(": ");
    warn(loader, "drawn without %s: %s", lost, loader->error->message + prefix);
    gltf->status = ZS_OK;
    return true;
}

bool gltf_adopt(Gltf *gltf, void *block)
{
    if (block && array_append(&gltf->blocks, &block, 1))
        return true;
    free(block);
    gltf->status = ZS_ERROR_MEMORY;
    return false;
}

bool gltf_expand(Gltf *gltf, double size)
{
    enum { FREE_MIB = 256, BYTES_A_BYTE = 4096 };
    gltf->expanded_size += size;
    return gltf->expanded_size <=
               (FREE_MIB << 20) + BYTES_A_BYTE * (double)gltf->loader->input_size ||
           GLTF_FAIL(gltf, NULL,
                     "it expands to more than the limit of %d MiB and %d times its size", FREE_MIB,
                     BYTES_A_BYTE);
}

void *gltf_allocate(Gltf *gltf, size_t count, size_t size)
{
    if (!gltf_expand(gltf, (double)count * (double)size))
        return NULL;
    void *block = allocate_filled(count, size, 0);
    return gltf_adopt(gltf, block) ? block : NULL;
}

void *item_cache(Gltf *gltf, const Item *item, size_t size)
{
    void **cache = &gltf->caches[item->list];
    if (!*cache)
        *cache = gltf_allocate(gltf, json_array_size(gltf->lists[item->list]), size);
    return *cache ? (char *)*cache + item->index * size : NULL;
}

Item item_at(const Gltf *gltf, List list, double index)
{
    const bool is_whole = index >= 0 && index < UINT32_MAX && index == floor(index);
    const json_t *json = is_whole ? json_array_get(gltf->lists[list], (size_t)index) : NULL;
    return (Item){list, is_whole ? (uint32_t)index : NO_INDEX, json_is_object(json) ? json : NULL};
}

bool follow(Gltf *gltf, const Item *owner, const json_t *reference, List list, Item *item)
{
    *item = item_at(gltf, list, json_is_number(reference) ? json_number_value(reference) : -1);
    if (!json_is_number(reference))
        return GLTF_FAIL(gltf, owner, "a number is missing that should refer to one of the %s",
                         list_names[list]);
    return item->json || GLTF_FAIL(gltf, owner, "it refers to %s[%.15g], which is not there",
                                   list_names[list], json_number_value(reference));
}

const json_t *reference_at(const json_t *object, const char *key)
{
    const json_t *value = json_object_get(object, key);
    return json_is_null(value) || json_number_value(value) == -1 ? NULL : value;
}

const json_t *extension_of(const json_t *object, const char *name)
{
    return json_object_get(json_object_get(object, "extensions"), name);
}

double number_or(const json_t *object, const char *key, double otherwise)
{
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : otherwise;
}

const char *text_at(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

bool numbers_at(const json_t *object, const char *key, double *values, size_t count)
{
    const json_t *list = json_object_get(object, key);
    if (json_array_size(list) < count)
        return false;
    for (size_t i = 0; i < count; i++)
        values[i] = json_number_value(json_array_get(list, i));
    return true;
}

bool size_at(Gltf *gltf, const Item *owner, const json_t *object, const char *key, size_t *size)
{
    const json_t *given = json_object_get(object, key);
    const double value = number_or(object, key, !given || json_is_null(given) ? 0 : -1);
    /* Small enough that a few can be added, or one multiplied by a stride. */
    const bool is_valid = value >= 0 && value < 0x1p40 && value == floor(value);
    *size = is_valid ? (size_t)value : 0;
    return is_valid ||
           GLTF_FAIL(gltf, owner, "its %s is negative, too large or not a whole number", key);
}
