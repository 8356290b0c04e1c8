/* A glTF file that is being read: its JSON, and what has been made of that so far.
 *
 * In this folder a function that returns false or null has set the document's `status`. */
#ifndef ZSPAN_MODEL_FORMATS_GLTF_DOCUMENT_H
#define ZSPAN_MODEL_FORMATS_GLTF_DOCUMENT_H

#include <jansson.h>

#include "model/loader.h"

/* The lists at the top of the file. */
typedef enum List {
    ACCESSORS,
    BUFFERS,
    VIEWS,
    IMAGES,
    MATERIALS,
    MESHES,
    NODES,
    SAMPLERS,
    SCENES,
    SKINS,
    TEXTURES,
    LIST_COUNT
} List;

typedef struct Gltf {
    Loader *loader;
    zs_status status;
    json_t *root;
    const json_t *lists[LIST_COUNT];
    Span binary;              /* a GLB's second chunk */
    void *caches[LIST_COUNT]; /* for each list, what its reader keeps of each item */
    Array blocks;             /* void *: all that gltf_allocate gave */
    double expanded_size;     /* in bytes: what gltf_expand has allowed */
    Child draco;
} Gltf;

/* An item of a list, which messages name as in "accessors[3]". */
typedef struct Item {
    List list;
    uint32_t index;
    const json_t *json;
} Item;

/* Parses `text`, which it may change. The document is for close_document either way. */
bool open_document(Gltf *gltf, Bytes *text);
void close_document(Gltf *gltf);

/* These two return false, unless `status` is ZS_OK. `item` is null for the file as a whole. */
bool gltf_check(Gltf *gltf, zs_status status);
__attribute__((format(printf, 3, 4))) void describe_item(Gltf *gltf, const Item *item,
                                                         const char *format, ...);
#define GLTF_FAIL(gltf, item, ...) (describe_item(gltf, item, __VA_ARGS__), false)

/* Takes back a failure that is not for lack of memory, and warns of what was `lost` by it. */
bool gltf_forgive(Gltf *gltf, const char *lost);

/* Counts memory against a limit, as a few bytes of JSON can ask for much, and many times over. */
bool gltf_expand(Gltf *gltf, double size);

/* Zeroed, and freed with the document. */
void *gltf_allocate(Gltf *gltf, size_t count, size_t size);

/* Gives the document a block from malloc to free, also if this fails. */
bool gltf_adopt(Gltf *gltf, void *block);

/* `size` bytes that belong to the item, zero at first. A list has one size throughout. */
void *item_cache(Gltf *gltf, const Item *item, size_t size);

/* Its `json` is null if the list has no such object. */
Item item_at(const Gltf *gltf, List list, double index);

/* The item that `reference`, a number in `owner`, stands for. */
bool follow(Gltf *gltf, const Item *owner, const json_t *reference, List list, Item *item);

/* Null also for JSON's null, and for the -1 that some exporters write for "none". */
const json_t *reference_at(const json_t *object, const char *key);

const json_t *extension_of(const json_t *object, const char *name);
double number_or(const json_t *object, const char *key, double otherwise);
const char *text_at(const json_t *object, const char *key); /* empty if there is none */

/* Leaves `values` as they are unless there is a list of at least `count`. */
bool numbers_at(const json_t *object, const char *key, double *values, size_t count);

/* A whole number that is not negative; 0 if it is absent. */
bool size_at(Gltf *gltf, const Item *owner, const json_t *object, const char *key, size_t *size);

#endif
