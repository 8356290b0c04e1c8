/* Typed elements in a buffer. */
#include "accessor.h"

#include "buffers.h"

/* A failure may be forgiven, and the accessor then be asked for again. */
typedef struct CachedAccessor {
    Accessor accessor;
    bool is_tried, is_sound;
} CachedAccessor;

static size_t element_size(const Accessor *accessor)
{
    return accessor->components * component_size(accessor->type);
}

static bool read_type(Gltf *gltf, const Item *item, const json_t *object, ComponentType *type)
{
    const double number = number_or(object, "componentType", 0);
    if (!(number >= INT8 && number <= FLOAT32))
        return GLTF_FAIL(gltf, item, "its componentType is not one of %d to %d", INT8, FLOAT32);
    *type = (ComponentType)number;
    return true;
}

/* Nothing that is drawn uses MAT2 or MAT3. */
static bool read_shape(Gltf *gltf, const Item *item, Accessor *accessor)
{
    static const char *const names[] = {"SCALAR", "VEC2", "VEC3", "VEC4", "MAT4"};
    const char *name = text_at(item->json, "type");
    for (uint32_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(name, names[i]) == 0)
            accessor->components = i < 4 ? i + 1 : 16;
    accessor->is_normalized = json_is_true(json_object_get(item->json, "normalized"));
    if (accessor->components == 0)
        return GLTF_FAIL(gltf, item, "its type, '%.20s', does not suit its use", name);
    return read_type(gltf, item, item->json, &accessor->type) &&
           size_at(gltf, item, item->json, "count", &accessor->count);
}

/* Sets the data and stride from the view that `object` names. */
static bool place_in_view(Gltf *gltf, const Item *item, const json_t *object, Accessor *accessor)
{
    View view;
    size_t offset = 0;
    if (!open_view(gltf, item, object, &view) ||
        !size_at(gltf, item, object, "byteOffset", &offset))
        return false;
    const size_t size = element_size(accessor);
    accessor->stride = view.stride ? view.stride : size;
    if (accessor->stride < size)
        return GLTF_FAIL(gltf, item,
                         "its elements have %zu bytes, but its view's byteStride is %zu", size,
                         view.stride);
    const size_t end =
        offset + (accessor->count ? (accessor->count - 1) * accessor->stride + size : 0);
    if (end > view.bytes.length)
        return GLTF_FAIL(gltf, item, "its %zu elements end at byte %zu, but its view has only %zu",
                         accessor->count, end, view.bytes.length);
    accessor->data = view.bytes.start + offset;
    return true;
}

static bool apply_sparse(Gltf *gltf, const Item *item, const json_t *sparse, Accessor *accessor)
{
    const json_t *where = json_object_get(sparse, "indices");
    Accessor values = *accessor;
    if (!size_at(gltf, item, sparse, "count", &values.count))
        return false;
    if (values.count == 0)
        return true;
    Accessor indices = {.count = values.count, .components = 1};
    if (!read_type(gltf, item, where, &indices.type) ||
        !place_in_view(gltf, item, where, &indices) ||
        !place_in_view(gltf, item, json_object_get(sparse, "values"), &values))
        return false;
    const size_t size = element_size(accessor);
    char *dense = gltf_allocate(gltf, accessor->count, size);
    if (!dense)
        return false;
    for (size_t i = 0; accessor->stride && i < accessor->count; i++)
        memcpy(dense + i * size, accessor->data + i * accessor->stride, size);
    for (size_t i = 0; i < values.count; i++) {
        const uint32_t index = read_index(&indices, i);
        if (index >= accessor->count)
            return GLTF_FAIL(gltf, item, "sparse index %u is out of range: it has %zu elements",
                             index, accessor->count);
        memcpy(dense + index * size, values.data + i * values.stride, size);
    }
    accessor->data = dense;
    accessor->stride = size;
    return true;
}

static bool read_accessor(Gltf *gltf, const Item *item, Accessor *accessor)
{
    static const char zeros[16 * sizeof(float)];
    *accessor = (Accessor){.data = zeros};
    const json_t *sparse = json_object_get(item->json, "sparse");
    return read_shape(gltf, item, accessor) &&
           (!reference_at(item->json, "bufferView") ||
            place_in_view(gltf, item, item->json, accessor)) &&
           gltf_check(gltf, check_totals(gltf->loader,
                                         (Totals){.vertices = (double)accessor->count / 3})) &&
           (!sparse || apply_sparse(gltf, item, sparse, accessor));
}

bool open_accessor(Gltf *gltf, const Item *owner, const json_t *reference, Accessor *accessor)
{
    *accessor = (Accessor){0};
    Item item;
    if (!reference || !follow(gltf, owner, reference, ACCESSORS, &item))
        return !reference;
    CachedAccessor *cached = item_cache(gltf, &item, sizeof *cached);
    if (!cached)
        return false;
    if (cached->is_tried && !cached->is_sound)
        return GLTF_FAIL(gltf, owner, "it refers to accessors[%u], which is damaged", item.index);
    if (!cached->is_tried) {
        cached->is_tried = true;
        cached->is_sound = read_accessor(gltf, &item, &cached->accessor);
    }
    if (cached->is_sound)
        *accessor = cached->accessor;
    return cached->is_sound;
}
