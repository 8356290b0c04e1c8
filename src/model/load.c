/* Takes a file through its reader to a model. */
#include <stdlib.h>

#include "loader.h"
#include "model/formats/choose.h"
#include "model/mesh/finish.h"
#include "system/fail.h"
#include "system/printable.h"
#include "system/sized.h"

static zs_status read_and_finish(Loader *loader)
{
    zs_status status = read_any_format(loader);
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
