/* One load in progress, and the readers that take part in it. */
#ifndef ZSPAN_MODEL_LOADER_H
#define ZSPAN_MODEL_LOADER_H

#include <limits.h>

#include "key_set.h"
#include "model/mesh/mesh.h"
#include "scan.h"
#include "system/file.h"

typedef struct Loader {
    const char *path;
    zs_load_desc desc;
    Bytes content;
    Mesh *mesh;
    /* Never null. A message names the file, except for ZS_ERROR_MEMORY, where none is needed. */
    zs_error *error;
    uint32_t warning_count;
    KeySet image_keys;    /* what each image was made from */
    Array image_indices;  /* one a key: into the mesh's images, or NO_INDEX if it was no good */
    uint64_t texel_count; /* of all the images */
} Loader;

/* Passes "PATH: ..." to the caller, up to a limit. */
__attribute__((format(printf, 2, 3))) void warn(Loader *loader, const char *format, ...);

/* find_reference, confined if the caller asked for that. The caller is told of the file. */
zs_status find_named_file(const Loader *loader, const char *referrer, Span name,
                          char found[PATH_MAX], zs_error *error);

static inline zs_status status_of_allocation(bool succeeded)
{
    return succeeded ? ZS_OK : ZS_ERROR_MEMORY;
}

#endif
