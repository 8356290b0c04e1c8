/* A growing array of items of one size. */
#ifndef ZSPAN_MODEL_ARRAY_H
#define ZSPAN_MODEL_ARRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NO_INDEX UINT32_MAX

#define ARRAY_OF(type) ((Array){.item_size = sizeof(type)})

typedef struct Array {
    void *items;
    size_t count, capacity, item_size;
} Array;

/* These return false or null if memory ran out, and the array is then as it was. */

/* Makes room for `count` items in all. */
bool array_reserve(Array *array, size_t count);

/* Adds items, with every byte set to `byte`, until there are `count`. */
bool array_pad(Array *array, size_t count, uint8_t byte);

/* `items` must not be in the array. */
bool array_append(Array *array, const void *items, size_t count);

/* Leaves it empty and usable. */
void array_free(Array *array);

static inline void *array_at(const Array *array, size_t index)
{
    return (char *)array->items + index * array->item_size;
}

/* Adds `count` undefined items, at least one, and returns the first. */
static inline void *array_add(Array *array, size_t count)
{
    if (count > array->capacity - array->count && !array_reserve(array, array->count + count))
        return NULL;
    array->count += count;
    return array_at(array, array->count - count);
}

#endif
