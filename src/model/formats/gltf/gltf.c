/* glTF 2.0, as JSON or in a GLB: finds the JSON, and checks that we can draw what it asks for. */
#include "gltf.h"

#include <stdlib.h>

#include "document.h"
#include "model/formats/assimp/import.h"
#include "model/json.h"
#include "nodes.h"

enum { VERSION_AT = 4, FIRST_CHUNK_AT = 12, CHUNK_HEADER = 8, ALIGNMENT = 4 };

bool is_glb(const Bytes *content)
{
    return memcmp(content->data, "glTF", 4) == 0;
}

/* Only at the top, as a scene file may give one of its own things that name. */
bool is_gltf_text(const Bytes *content)
{
    static const char key[] = "\"asset\"";
    const char *at = content->data + strspn(content->data, " \t\r\n\xEF\xBB\xBF");
    if (*at != '{')
        return false;
    for (ptrdiff_t depth = 0; *(at += strcspn(at, "{}\"")); at += *at != '\0') {
        depth += (*at == '{') - (*at == '}');
        if (depth == 1 && strncmp(at, key, strlen(key)) == 0 &&
            *skip_space(at + strlen(key)) == ':')
            return true;
        if (*at == '"')
            at += string_span(at);
    }
    return false;
}

/* Exporters leave out a chunk's padding, or leave it out of its length, or misstate the file's
 * length. So that last is not used, and a chunk is looked for at both places. */
static bool find_chunk(Gltf *gltf, const char type[4], size_t *offset, Span *chunk)
{
    const Bytes *content = &gltf->loader->content;
    for (size_t at = *offset; at + CHUNK_HEADER <= content->size;) {
        const size_t aligned = (at + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
        if (memcmp(content->data + aligned + 4, type, 4) == 0 &&
            aligned + CHUNK_HEADER <= content->size)
            at = aligned;
        const size_t length = load_little32(content->data + at);
        const size_t room = content->size - at - CHUNK_HEADER;
        *offset = at + CHUNK_HEADER + length;
        if (memcmp(content->data + at + 4, type, 4) != 0) {
            at = *offset;
            continue;
        }
        *chunk = (Span){content->data + at + CHUNK_HEADER, length < room ? length : room};
        return length < room + ALIGNMENT ||
               GLTF_FAIL(gltf, NULL,
                         "byte %zu: the file ends inside its %.4s chunk; it is cut short",
                         content->size, type);
    }
    return true;
}

static bool open_glb(Gltf *gltf)
{
    size_t offset = FIRST_CHUNK_AT;
    Span json = {0};
    if (!find_chunk(gltf, "JSON", &offset, &json) ||
        !find_chunk(gltf, "BIN", &offset, &gltf->binary))
        return false;
    if (!json.start)
        return GLTF_FAIL(gltf, NULL, "byte 12: the GLB has no JSON chunk; is it cut short?");
    Bytes text;
    if (!gltf_check(gltf, allocate_bytes(json.length, &text, NULL)))
        return false;
    memcpy(text.data, json.start, json.length);
    const bool is_open = open_document(gltf, &text);
    free(text.data);
    return is_open;
}

static bool is_supported(const char *extension)
{
    static const char *const supported[] = {"EXT_mesh_gpu_instancing",
                                            "EXT_meshopt_compression",
                                            "EXT_texture_webp",
                                            "KHR_draco_mesh_compression",
                                            "KHR_lights_punctual",
                                            "KHR_materials_emissive_strength",
                                            "KHR_materials_pbrSpecularGlossiness",
                                            "KHR_materials_transmission",
                                            "KHR_materials_unlit",
                                            "KHR_mesh_quantization",
                                            "KHR_texture_transform"};
    for (size_t i = 0; i < sizeof supported / sizeof *supported; i++)
        if (strcmp(supported[i], extension) == 0)
            return true;
    return false;
}

static bool check_requirements(Gltf *gltf)
{
    const json_t *asset = json_object_get(gltf->root, "asset");
    const char *version = text_at(asset, "version");
    if (version[0] > '2' && version[0] <= '9')
        return GLTF_FAIL(gltf, NULL, "it is glTF %.20s; export it as glTF 2.0", version);
    const json_t *required = json_object_get(gltf->root, "extensionsRequired");
    for (size_t i = 0; i < json_array_size(required); i++) {
        const char *name = json_string_value(json_array_get(required, i));
        if (!name || is_supported(name))
            continue;
        describe_item(
            gltf, NULL,
            "it requires the glTF extension %.100s, which is not supported; export it without",
            name);
        gltf->status = gltf->loader->error->status = ZS_ERROR_UNSUPPORTED;
        return false;
    }
    return true;
}

zs_status read_gltf(Loader *loader)
{
    Bytes *content = &loader->content;
    if (is_glb(content) && load_little32(content->data + VERSION_AT) == 1)
        return read_with_assimp(loader);
    Gltf gltf = {loader, .blocks = ARRAY_OF(void *)};
    const bool is_open = is_glb(content) ? open_glb(&gltf) : open_document(&gltf, content);
    /* Version 1 has dictionaries where version 2 has lists. */
    const bool is_version_1 = is_open && json_is_object(gltf.lists[MESHES]) &&
                              text_at(json_object_get(gltf.root, "asset"), "version")[0] != '2';
    loader->mesh->colors_are_final = true;
    if (is_open && !is_version_1 && check_requirements(&gltf))
        (void)add_scene(&gltf);
    close_document(&gltf);
    return is_version_1 ? read_with_assimp(loader) : gltf.status;
}
