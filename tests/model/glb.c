/* Puts GLB files together for tests. */
#include "glb.h"

#include <string.h>

static Buffer binary, views, accessors;
static size_t view_count;

void start_glb(void)
{
    binary.size = views.size = accessors.size = view_count = 0;
    views.data[0] = accessors.data[0] = '\0';
}

void add_view(const void *bytes, size_t size, const char *more)
{
    put_text(&views, "%s{%s 'buffer': 0, 'byteOffset': %zu, 'byteLength': %zu}",
             view_count++ ? "," : "", more, binary.size, size);
    put_bytes(&binary, bytes, size);
}

void add_accessor(const char *json)
{
    put_text(&accessors, "%s{%s}", accessors.size ? "," : "", json);
}

void add_values(int component_type, const char *type, const char *more, const double *values,
                size_t count)
{
    static Buffer bytes;
    static Buffer json;
    const size_t components = type[0] == 'V' ? (size_t)(type[3] - '0') : type[0] == 'M' ? 16 : 1;
    bytes.size = json.size = 0;
    for (size_t i = 0; i < count; i++) {
        if (component_type == FLOAT)
            put_real(&bytes, values[i], 4, false);
        else
            put_integer(&bytes, (uint64_t)(int64_t)values[i],
                        component_type == UINT ? 4 : 1 + (component_type >= SHORT), false);
    }
    put_text(&json, "%s 'bufferView': %zu, 'componentType': %d, 'type': '%s', 'count': %zu", more,
             view_count, component_type, type, count / components);
    add_view(bytes.data, bytes.size, "");
    add_accessor(json.data);
}

void start_with_triangle(void)
{
    start_glb();
    ADD(FLOAT, "VEC3", "", 0, 0, 0, 2, 0, 0, 0, 1, 0);
}

const char *as_json(const char *text)
{
    static Buffer json;
    json.size = 0;
    put_bytes(&json, text, strlen(text));
    for (char *quote = strchr(json.data, '\''); quote; quote = strchr(quote, '\''))
        *quote = '"';
    return json.data;
}

Buffer *finish_glb(const char *members)
{
    static Buffer json;
    static Buffer glb;
    json.size = glb.size = 0;
    put_text(&json, "{'asset': {'version': '2.0'}, 'buffers': [{'byteLength': %zu}], ",
             binary.size);
    put_text(&json, "'bufferViews': [%s], 'accessors': [%s], ", views.data, accessors.data);
    put_bytes(&json, members, strlen(members));
    put_text(&json, "}%*s", (int)(3 - json.size % 4), "");
    const uint64_t header[] = {0x46546C67, 2, 28 + json.size + binary.size, json.size};
    for (size_t i = 0; i < COUNT_OF(header); i++)
        put_integer(&glb, header[i], 4, false);
    put_bytes(&glb, "JSON", 4);
    put_bytes(&glb, as_json(json.data), json.size);
    put_integer(&glb, binary.size, 4, false);
    put_bytes(&glb, "BIN", 4);
    put_bytes(&glb, binary.data, binary.size);
    return &glb;
}

const zs_model *load_glb(const char *members)
{
    const Buffer *glb = finish_glb(members);
    return load_with("a.glb", glb->data, glb->size, (zs_load_desc){0});
}

void assert_glb_refused(const char *members, const char *cause)
{
    const Buffer *glb = finish_glb(members);
    assert_file_refused("a.glb", glb->data, glb->size, cause);
}
