/* assimp loads a glTF file whatever extensions it requires, so the list is checked here. */
#include "gltf_extensions.h"

#include "system/fail.h"

enum { GLB_LENGTH_AT = 12, GLB_JSON_AT = 20, MAX_SHOWN = 100 };

static bool is_supported(Span name)
{
    static const char *const supported[] = {
        "KHR_binary_glTF",      "KHR_draco_mesh_compression",          "KHR_lights_punctual",
        "KHR_materials_common", "KHR_materials_pbrSpecularGlossiness", "KHR_materials_unlit",
        "KHR_texture_transform"};
    for (size_t i = 0; i < sizeof supported / sizeof *supported; i++)
        if (strlen(supported[i]) == name.length &&
            memcmp(supported[i], name.start, name.length) == 0)
            return true;
    return false;
}

/* Steps from a string's opening quote to its closing one, or to the end. */
static Span take_string(const char **at, const char *end)
{
    const char *start = ++*at;
    while (*at < end && **at != '"')
        *at += **at == '\\' && *at + 1 < end ? 2 : 1;
    return (Span){start, (size_t)(*at - start)};
}

zs_status check_gltf_extensions(const Loader *loader)
{
    static const char key[] = "extensionsRequired";
    const Bytes *content = &loader->content;
    const char *at = content->data;
    const char *end = at + content->size;
    if (content->size > GLB_JSON_AT && memcmp(at, "glTF", 4) == 0) {
        const size_t length = load_little32(at + GLB_LENGTH_AT);
        at += GLB_JSON_AT;
        end = length < (size_t)(end - at) ? at + length : end;
    }
    ptrdiff_t depth = 0;
    bool is_in_list = false;
    for (; at < end; at++) {
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
        if (*at != '"')
            continue;
        const Span text = take_string(&at, end);
        if (depth == 1)
            is_in_list = text.length == strlen(key) && memcmp(text.start, key, text.length) == 0;
        else if (is_in_list && !is_supported(text))
            return FAIL(loader->error, ZS_ERROR_UNSUPPORTED,
                        "%s: byte %td: it requires the glTF extension %.*s, which is not "
                        "supported; export it without",
                        loader->path, text.start - content->data,
                        text.length < MAX_SHOWN ? (int)text.length : MAX_SHOWN, text.start);
    }
    return ZS_OK;
}
