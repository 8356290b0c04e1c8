/* Typed elements in a buffer. */
#ifndef ZSPAN_MODEL_FORMATS_GLTF_ACCESSOR_H
#define ZSPAN_MODEL_FORMATS_GLTF_ACCESSOR_H

#include "document.h"

/* By OpenGL's numbers. glTF has no INT32, but exporters write it for indices. */
typedef enum ComponentType {
    INT8 = 5120,
    UINT8,
    INT16,
    UINT16,
    INT32,
    UINT32,
    FLOAT32
} ComponentType;

/* Every element is in memory, with any sparse values in place. */
typedef struct Accessor {
    const char *data; /* null for an accessor that is absent */
    size_t count, stride;
    ComponentType type;
    uint32_t components;
    bool is_normalized;
} Accessor;

/* The accessor that `reference` in `owner` stands for; an absent one if that is null. */
bool open_accessor(Gltf *gltf, const Item *owner, const json_t *reference, Accessor *accessor);

static inline size_t component_size(ComponentType type)
{
    return type >= INT32 ? 4 : 1 + (type >= INT16);
}

#define LOAD_COMPONENT(type, at) (*(type *)memcpy(&(type){0}, at, sizeof(type)))

static inline double stored_value(const char *element, ComponentType type, size_t component)
{
    switch (type) {
    case INT8: return (int8_t)element[component];
    case UINT8: return (uint8_t)element[component];
    case INT16: return LOAD_COMPONENT(int16_t, element + 2 * component);
    case UINT16: return LOAD_COMPONENT(uint16_t, element + 2 * component);
    case INT32: return LOAD_COMPONENT(int32_t, element + 4 * component);
    case UINT32: return LOAD_COMPONENT(uint32_t, element + 4 * component);
    default: return LOAD_COMPONENT(float, element + 4 * component);
    }
}

/* Sets as many of the first `most` values as the element has. */
static inline void read_element(const Accessor *accessor, size_t index, double *values, size_t most)
{
    static const double greatest[] = {INT8_MAX,  UINT8_MAX,  INT16_MAX, UINT16_MAX,
                                      INT32_MAX, UINT32_MAX, 1};
    const char *element = accessor->data + index * accessor->stride;
    for (size_t i = 0; i < most && i < accessor->components; i++) {
        values[i] = stored_value(element, accessor->type, i);
        if (accessor->is_normalized && accessor->type != FLOAT32)
            values[i] = fmax(values[i] / greatest[accessor->type - INT8], -1);
    }
}

/* A signed type is taken as unsigned, and a float that is no index gives one far out of range. */
static inline uint32_t read_index(const Accessor *accessor, size_t index)
{
    const char *at = accessor->data + index * accessor->stride;
    if (accessor->type == FLOAT32) {
        const float value = LOAD_COMPONENT(float, at);
        return value >= 0 && value < 0x1p31F ? (uint32_t)value : INT32_MAX;
    }
    if (accessor->type >= INT32)
        return LOAD_COMPONENT(uint32_t, at);
    return accessor->type >= INT16 ? LOAD_COMPONENT(uint16_t, at) : (uint8_t)*at;
}

#endif
