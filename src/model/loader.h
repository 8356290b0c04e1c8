/* One load in progress, and the readers that take part in it. */
#ifndef ZSPAN_MODEL_LOADER_H
#define ZSPAN_MODEL_LOADER_H

#include <limits.h>

#include "key_set.h"
#include "model/mesh/mesh.h"
#include "scan.h"
#include "system/file.h"
#include "system/process/isolated.h"

enum { MAX_NODE_DEPTH = 512, MAX_SHOWN_PATH = 400 };

typedef struct Loader {
    const char *path;
    zs_load_desc desc;
    Bytes content;
    size_t name_length;  /* of `path`, without any ".gz" */
    uint64_t input_size; /* the content's, and that of the files of geometry that it names */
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

/* Words the loader's error as "PATH: ...". */
__attribute__((format(printf, 2, 3))) void describe_refusal(const Loader *loader,
                                                            const char *format, ...);

#define REFUSE(loader, ...) (describe_refusal(loader, __VA_ARGS__), (zs_status)ZS_ERROR_FORMAT)

/* Of a model with every instance counted. As doubles, so that no product overflows. */
typedef struct Totals {
    double vertices, primitives, instances;
} Totals;

/* For before anything is copied, as a small file can show one mesh very many times. */
zs_status check_totals(const Loader *loader, Totals totals);

/* The most bytes that the content may be unpacked to, if it is compressed. */
uint64_t unpacking_limit(const Loader *loader);
zs_status refuse_unpacking(const Loader *loader);

/* What a library that works on the input in a child process may take. */
ChildLimits child_limits(const Loader *loader);

static inline zs_status status_of_allocation(bool succeeded)
{
    return succeeded ? ZS_OK : ZS_ERROR_MEMORY;
}

#endif
