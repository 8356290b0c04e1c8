/* Decides what a file is, and takes it through its reader to a model. */
#include <stdlib.h>

#include "loader.h"
#include "model/formats/assimp/import.h"
#include "model/formats/obj/obj.h"
#include "model/formats/ply/ply.h"
#include "model/formats/stl/binary.h"
#include "model/formats/stl/text.h"
#include "model/mesh/finish.h"
#include "system/fail.h"
#include "system/printable.h"
#include "system/sized.h"
#include "text.h"

enum { OBJ_SNIFF_SIZE = 1 << 16 };

typedef zs_status Reader(Loader *loader);

/* In lower case, and empty unless it is short and all letters and digits. */
static void copy_extension(const char *path, char *extension, size_t size)
{
    const char *dot = strrchr(path, '.');
    const size_t length = dot ? strlen(dot + 1) : 0;
    for (size_t i = 0; i < length && length < size; i++) {
        const char c = (char)(dot[1 + i] | ' ');
        if (dot[1 + i] < '0' || !((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'))) {
            extension[0] = '\0';
            return;
        }
        extension[i] = c;
    }
}

static bool starts_with_word(const Bytes *content, const char *word)
{
    const char *at = content->data + strspn(content->data, " \t\r\n\xEF\xBB\xBF");
    return take_word(&at, word);
}

static bool has_obj_vertex(const Bytes *text)
{
    for (const char *line = text->data; *line && line - text->data < OBJ_SNIFF_SIZE;
         line = next_line(line)) {
        const char *at = skip_blanks(line);
        double values[3];
        if (take_word(&at, "v") && scan_reals(&at, values, 3) == 3)
            return true;
    }
    return false;
}

static zs_status read_as(Loader *loader, const char format[4], Reader *reader)
{
    memcpy(loader->mesh->format, format, 4);
    return reader(loader);
}

static zs_status refuse(const Loader *loader, const char *cause)
{
    return FAIL(loader->error, ZS_ERROR_FORMAT, "%s: %s", loader->path, cause);
}

static zs_status read_text(Loader *loader)
{
    const Bytes *text = &loader->content;
    const char *extension = loader->mesh->format;
    const zs_status status = decode_text(loader->path, &loader->content, loader->error);
    if (status != ZS_OK)
        return status;
    if (starts_with_word(text, "ply"))
        return read_as(loader, "ply", read_ply);
    if (starts_with_word(text, "solid") || starts_with_word(text, "facet"))
        return read_as(loader, "stl", read_text_stl);
    if (strcmp(extension, "obj") == 0 || has_obj_vertex(text))
        return read_as(loader, "obj", read_obj);
    if (strcmp(extension, "stl") == 0)
        return read_text_stl(loader);
    return refuse(loader,
                  "line 1: not a PLY file, which starts with 'ply', nor an OBJ or STL file");
}

static zs_status read_content(Loader *loader)
{
    const Bytes *content = &loader->content;
    char *extension = loader->mesh->format;
    copy_extension(loader->path, extension, sizeof loader->mesh->format);
    const bool is_stl = strcmp(extension, "stl") == 0;
    const bool is_ours = is_stl || strcmp(extension, "obj") == 0 || strcmp(extension, "ply") == 0;
    if (content->size == 0)
        return refuse(loader, "the file is empty");
    if (has_binary_stl_size(content))
        return read_as(loader, "stl", read_binary_stl);
    const zs_status status = refuse_stand_in(loader->path, content, loader->error);
    if (status != ZS_OK)
        return status;
    if (starts_with_word(content, "ply"))
        return read_as(loader, "ply", read_ply);
    if (looks_like_text(content) &&
        (is_ours || starts_with_word(content, "solid") || has_obj_vertex(content)))
        return read_text(loader);
    if (!is_ours)
        return read_with_assimp(loader);
    if (memcmp(content->data, "PK\3\4", 4) == 0 || memcmp(content->data, "\x1F\x8B\x08", 3) == 0)
        return refuse(loader, "byte 0: this is a compressed archive; unpack it first");
    if (is_stl)
        return read_binary_stl(loader);
    return refuse(loader, "byte 0: not an OBJ, STL or PLY file; is its extension right?");
}

static zs_status read_and_finish(Loader *loader)
{
    zs_status status = read_content(loader);
    free(loader->content.data);
    loader->content = (Bytes){0};
    if (status != ZS_OK)
        return status;
    zs_error cause;
    status = finish_mesh(loader->mesh, &loader->desc, &cause);
    return status == ZS_OK ? ZS_OK
                           : FAIL(loader->error, status, "%s: %s", loader->path, cause.message);
}

/* Frees `content`. */
static zs_status load(Bytes content, const char *path, const zs_load_desc *desc, zs_model **model,
                      zs_error *error)
{
    zs_error cause;
    Loader loader = {.path = path,
                     .desc = desc ? *desc : (zs_load_desc){0},
                     .content = content,
                     .mesh = create_mesh(),
                     .error = &cause,
                     .image_keys = KEY_SET_OF(uint64_t),
                     .image_indices = ARRAY_OF(uint32_t)};
    const zs_status status = loader.mesh ? read_and_finish(&loader) : ZS_ERROR_MEMORY;
    free(loader.content.data);
    key_set_free(&loader.image_keys);
    array_free(&loader.image_indices);
    if (status == ZS_OK) {
        *model = &loader.mesh->model;
        return ZS_OK;
    }
    zs_model_destroy((zs_model *)loader.mesh);
    if (status == ZS_ERROR_MEMORY)
        describe_failure(error, status, "%s: out of memory", path);
    else
        describe_failure(error, status, "%s", cause.message);
    return with_printable_message(status, error);
}

static zs_status check_arguments(const char *path, const zs_load_desc *desc, zs_model **model,
                                 zs_error *error)
{
    if (!path || !model)
        return FAIL(error, ZS_ERROR_ARGUMENT, "path or model is null");
    *model = NULL;
    if (desc && !(desc->crease_degrees >= 0 && desc->crease_degrees <= 180))
        return FAIL(error, ZS_ERROR_ARGUMENT, "crease_degrees is %g; it must be 0 to 180",
                    desc->crease_degrees);
    return ZS_OK;
}

zs_status zs_model_load_sized(const char *path, const zs_load_desc *desc, size_t desc_size,
                              zs_model **model, zs_error *error)
{
    zs_load_desc widened;
    if (!WIDEN(desc, desc_size, widened))
        return FAIL_NEWER(error);
    Bytes content;
    zs_status status = check_arguments(path, desc, model, error);
    if (status == ZS_OK && desc && desc->opening)
        desc->opening(desc->user, path);
    if (status == ZS_OK)
        status = read_file(path, &content, error);
    return status == ZS_OK ? load(content, path, desc, model, error) : status;
}

zs_status zs_model_parse_sized(const void *data, size_t size, const char *path,
                               const zs_load_desc *desc, size_t desc_size, zs_model **model,
                               zs_error *error)
{
    zs_load_desc widened;
    if (!WIDEN(desc, desc_size, widened))
        return FAIL_NEWER(error);
    Bytes content;
    zs_status status = check_arguments(path, desc, model, error);
    if (status == ZS_OK && !data && size)
        status = FAIL(error, ZS_ERROR_ARGUMENT, "data is null");
    if (status == ZS_OK)
        status = allocate_bytes(size, &content, error);
    if (status != ZS_OK)
        return status;
    if (size)
        memcpy(content.data, data, size);
    return load(content, path, desc, model, error);
}
